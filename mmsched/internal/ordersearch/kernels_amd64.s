//go:build !purego

#include "textflag.h"

// The two functions of kernels.go, four staircases to a register.

TEXT ·placeAllAVX2(SB), NOSPLIT, $0-72
	MOVQ         after+0(FP), DI
	MOVQ         afterStride+8(FP), R8
	MOVQ         before+16(FP), SI
	MOVQ         beforeStride+24(FP), R9
	MOVQ         count+32(FP), CX
	VBROADCASTSD work+40(FP), Y0
	MOVQ         rises+48(FP), R10
	MOVQ         inverses+56(FP), R11
	MOVQ         m+64(FP), R12

staircases:
	MOVQ    SI, AX
	MOVQ    DI, BX
	XORQ    DX, DX   // j
	VMOVAPD Y0, Y1   // work + Σ rise × step
	VMOVUPD (AX), Y2 // step j

step:
	VBROADCASTSD (R10)(DX*8), Y3
	VFMADD231PD  Y2, Y3, Y1
	VBROADCASTSD (R11)(DX*8), Y3
	VMULPD       Y1, Y3, Y3
	VMAXPD       Y2, Y3, Y3
	INCQ         DX
	CMPQ         DX, R12
	JEQ          last
	LEAQ         (AX)(R9*8), AX
	VMOVUPD      (AX), Y2
	VMINPD       Y2, Y3, Y3
	VMOVUPD      Y3, (BX)
	LEAQ         (BX)(R8*8), BX
	JMP          step

last:
	VMOVUPD Y3, (BX)
	ADDQ    $32, SI
	ADDQ    $32, DI
	SUBQ    $4, CX
	JGT     staircases
	VZEROUPPER
	RET

// MARK shifts into BX a bit for each of four sums: whether it is not above the radius.
#define MARK(sums) \
	VANDPD    Y7, sums, sums;     \
	VCMPPD    $0x1a, Y6, sums, sums; \
	VMOVMSKPD sums, AX;           \
	SHLL      $4, BX;             \
	ORL       AX, BX

TEXT ·markSlabAVX2(SB), NOSPLIT, $0-64
	MOVQ         marks+0(FP), DI
	MOVQ         blocks+8(FP), CX
	MOVQ         steps+16(FP), SI
	MOVQ         stride+24(FP), R8
	MOVQ         weights+32(FP), R9
	MOVQ         m+40(FP), R10
	VBROADCASTSD offset+48(FP), Y5
	VBROADCASTSD radius+56(FP), Y6
	VPCMPEQQ     Y7, Y7, Y7
	VPSRLQ       $1, Y7, Y7        // every bit but the sign

block:
	MOVQ    SI, AX
	XORQ    DX, DX
	VMOVAPD Y5, Y0
	VMOVAPD Y5, Y1
	VMOVAPD Y5, Y2
	VMOVAPD Y5, Y3

step:
	VBROADCASTSD (R9)(DX*8), Y4
	VFMADD231PD  (AX), Y4, Y0
	VFMADD231PD  32(AX), Y4, Y1
	VFMADD231PD  64(AX), Y4, Y2
	VFMADD231PD  96(AX), Y4, Y3
	LEAQ         (AX)(R8*8), AX
	INCQ         DX
	CMPQ         DX, R10
	JLT          step

	XORL BX, BX
	MARK(Y3)
	MARK(Y2)
	MARK(Y1)
	MARK(Y0)
	MOVW BX, (DI)
	ADDQ $2, DI
	ADDQ $128, SI
	DECQ CX
	JNZ  block
	VZEROUPPER
	RET

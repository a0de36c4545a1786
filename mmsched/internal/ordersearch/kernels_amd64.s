//go:build !purego

#include "textflag.h"

// The two loops of kernels.go. A block of 32 staircases fills four registers.

#define FOR_BLOCK(do) \
	do(0, Y0, Y4);  \
	do(32, Y1, Y5); \
	do(64, Y2, Y6); \
	do(96, Y3, Y7)

// The sum starts as the job's work, in Y8. AX points at a step, BX at its result.
#define START(at, sum, step) \
	VMOVAPS Y8, sum;     \
	VMOVUPS at(AX), step

// Y11 = max(step, sum × inverse), with the rise in Y9 and the inverse in Y10.
#define RAISE(sum, step) \
	VFMADD231PS step, Y9, sum; \
	VMULPS      sum, Y10, Y11; \
	VMAXPS      step, Y11, Y11

#define CLAMP(at, sum, step) \
	RAISE(sum, step);       \
	VMOVUPS at(AX), step;   \
	VMINPS  step, Y11, Y11; \
	VMOVUPS Y11, at(BX)

#define FINISH(at, sum, step) \
	RAISE(sum, step);   \
	VMOVUPS Y11, at(BX)

TEXT ·placeAVX2(SB), NOSPLIT, $0-68
	MOVQ         after+0(FP), DI
	MOVQ         afterStride+8(FP), R8
	MOVQ         before+16(FP), SI
	MOVQ         beforeStride+24(FP), R9
	MOVQ         blocks+32(FP), CX
	MOVQ         rises+40(FP), R10
	MOVQ         inverses+48(FP), R11
	MOVQ         m+56(FP), R12
	VBROADCASTSS work+64(FP), Y8

block:
	MOVQ SI, AX
	MOVQ DI, BX
	XORQ DX, DX
	FOR_BLOCK(START)

processor:
	VBROADCASTSS (R10)(DX*4), Y9
	VBROADCASTSS (R11)(DX*4), Y10
	INCQ         DX
	CMPQ         DX, R12
	JEQ          fastest
	LEAQ         (AX)(R9*4), AX
	FOR_BLOCK(CLAMP)
	LEAQ         (BX)(R8*4), BX
	JMP          processor

fastest:
	FOR_BLOCK(FINISH)
	ADDQ $128, SI
	ADDQ $128, DI
	DECQ CX
	JNZ  block
	VZEROUPPER
	RET

// The sum starts as the offset, in Y8. The weight is in Y9 and the radius in Y10.
#define OFFSET(at, sum, unused) VMOVAPS Y8, sum
#define WEIGH(at, sum, unused) VFMADD231PS at(AX), Y9, sum

// Comparison 0x1a is "not greater", which is true of NaN as well.
#define MARK(at, sum, unused) \
	VANDPS    Y11, sum, sum;        \
	VCMPPS    $0x1a, Y10, sum, sum; \
	VMOVMSKPS sum, AX;              \
	MOVB      AX, (at/32)(DI)

TEXT ·markAVX2(SB), NOSPLIT, $0-56
	MOVQ         marks+0(FP), DI
	MOVQ         blocks+8(FP), CX
	MOVQ         steps+16(FP), SI
	MOVQ         stride+24(FP), R8
	MOVQ         weights+32(FP), R9
	MOVQ         m+40(FP), R10
	VBROADCASTSS offset+48(FP), Y8
	VBROADCASTSS radius+52(FP), Y10
	VPCMPEQD     Y11, Y11, Y11
	VPSRLD       $1, Y11, Y11       // every bit but the sign

block:
	MOVQ SI, AX
	XORQ DX, DX
	FOR_BLOCK(OFFSET)

processor:
	VBROADCASTSS (R9)(DX*4), Y9
	FOR_BLOCK(WEIGH)
	LEAQ         (AX)(R8*4), AX
	INCQ         DX
	CMPQ         DX, R10
	JLT          processor

	FOR_BLOCK(MARK)
	ADDQ $4, DI
	ADDQ $128, SI
	DECQ CX
	JNZ  block
	VZEROUPPER
	RET

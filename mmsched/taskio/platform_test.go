package taskio

import (
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
)

func TestPlatform(t *testing.T) {
	chips := writeFile(t, "chips.csv", "chip;count;Relative speed\nx;2;0,5\ny;1;\nx;;1\n")
	want := mmsched.Platform{0.5, 0.5, 1}
	for _, text := range []string{
		"0.5,0.5,1", " [.5, 5e-1, 1] ", "0.5 0.5  1", "0,5;0,500;1", "2x0.5,1", "2 × 0.5 1x1", chips + ":X",
		writeFile(t, "cores.csv", "core_id,speed_factor,scheduler\nS,0.5,EDF\nc2,0.5,RM\nc3,1,EDF\n"),
		writeFile(t, "2cores.txt", "# slow first\n0.5\n0.5\n1\n"),
		writeFile(t, "system.yaml", "speeds: [0.5, 0.5, 1]\nmodes: [{tasks: []}]\n"),
	} {
		if got, err := Platform(text); err != nil || !slices.Equal(got, want) {
			t.Errorf("Platform(%q) = %v, %v", text, got, err)
		}
	}
	if got, err := Platform("Juno R0"); err != nil || len(got) != 6 {
		t.Errorf("Juno: %v, %v", got, err)
	}
}

func TestTotalIsNoProcessor(t *testing.T) {
	path := writeFile(t, "cores.csv", "core,speed,count\nbig,1,2\nlittle,0.5,1\nTotal,2.5,3\n")
	requireLines(t, stderrOf(t, func() {
		if got, err := Platform(path); err != nil || !slices.Equal(got, mmsched.Platform{1, 1, 0.5}) {
			t.Errorf("got %v, %v", got, err)
		}
	}), "skipped as a row of totals")
}

func TestPlatformRefusals(t *testing.T) {
	chips := writeFile(t, "chips.csv", "platform,speed\nx,1\ny,2\n")
	for text, fault := range map[string]string{
		"": "no processors", "1,0": "item 2: the speed is 0", "-1": "the speed is -1", "1,NaN": `"NaN" is not a number`,
		"inf": `"inf" is not a number`, "1,,2": `item 2: "" is not a number`, "1e99": "between 1e-30 and 1e30",
		"0x1": "below 1", "99999999x1": "limit of 4096 processors", "0,5 1": "a comma could separate speeds or be a decimal mark",
		"rk3400": "a shipped platform (rk3399, ", chips: `lists the platforms "x", "y"`, chips + ":z": `there is no platform "z"`,
		writeFile(t, "a.csv", "core,MHz\na,1800\n"):      "no column gives the speed",
		writeFile(t, "b.csv", "speed,Speed factor\n1,2"): "could each be the speed",
		writeFile(t, "c.csv", "chip,speed\nx,1\n,2\n"):   "the row names no platform",
		writeFile(t, "d.csv", "0,5\n1,5\n"):              "has no header",
		writeFile(t, "e.yaml", "modes: [{tasks: []}]\n"): "gives no speeds",
	} {
		_, err := Platform(text)
		t.Run(fault, func(t *testing.T) { requireFaults(t, err, fault) })
	}
}

func TestSpeedsFollowTheDecimalMark(t *testing.T) {
	speeds := Speeds(writeFile(t, "cores.csv", "core;speed\na;1,125\n"))
	_, err := inspectText("tasks.csv", cleanTable, speeds)
	requireFaults(t, err, "--decimal-mark")
	if got := mustInspect(t, "tasks.csv", cleanTable, speeds, DecimalMark(',')).System.Platform; !slices.Equal(got, mmsched.Platform{1.125}) {
		t.Errorf("got %v", got)
	}
}

func TestReadPlatforms(t *testing.T) {
	got, err := ReadPlatforms(writeFile(t, "chips.csv", "platform,speed,count\nx,1,2\ny,2,1\n"))
	if err != nil || len(got) != 2 || got[0].Name != "x" || len(got[0].Platform) != 2 || got[1].Platform[0] != 2 {
		t.Errorf("got %v, %v", got, err)
	}
}

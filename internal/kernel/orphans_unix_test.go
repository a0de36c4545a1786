//go:build unix

package kernel

import (
	"fmt"
	"os"
	"testing"
	"time"

	"github.com/mmsched/toolkit/internal/testenv"
)

// busy starts a cell that ignores interrupts, with a child and a grandchild that do too.
func (c *client) busy() (id string, tether *testenv.Tether) {
	tether = testenv.NewTether(c.tb)
	id = c.submit(fmt.Sprintf("const kept = 1\n%%%%\nsignal.Ignore(os.Interrupt)\nexec.Command(\"sh\", \"-c\", %q).Run()", tether.Script()))
	tether.AwaitHeld()
	return id, tether
}

func (c *client) awaitNoFiles() {
	c.tb.Helper()
	for start := time.Now(); ; time.Sleep(20 * time.Millisecond) {
		left, err := os.ReadDir(c.temporary)
		if must(c.tb, err); len(left) == 0 {
			return
		}
		if time.Since(start) > patience {
			c.tb.Fatalf("left behind: %v", left)
		}
	}
}

func TestSIGINTStopsOnlyTheCell(t *testing.T) {
	t.Parallel()
	c := launch(t)
	id, tether := c.busy()
	must(t, c.process.Process.Signal(os.Interrupt))
	c.expect(id, "error", "error: cell 1: interrupted")
	tether.AwaitReleased()
	c.expect(c.submit("%ls"), "ok", "stdout: const kept\n")
}

func TestRestartDuringACell(t *testing.T) {
	t.Parallel()
	c := launch(t)
	_, tether := c.busy()
	if reply := c.await(c.send(c.control, "shutdown_request", object{"restart": true}), isReply); !reply.Restart {
		t.Errorf("got %+v", reply)
	}
	must(t, c.process.Wait())
	tether.AwaitReleased()
	c.awaitNoFiles()
}

func TestAKilledKernelLeavesNothing(t *testing.T) {
	t.Parallel()
	c := launch(t)
	_, tether := c.busy()
	must(t, c.process.Process.Kill())
	tether.AwaitReleased()
	c.awaitNoFiles()
}

func TestTheKernelEndsWithJupyter(t *testing.T) {
	testenv.Tool(t, "sh")
	t.Parallel()
	c := launch(t, "sh", "-c", `JPY_PARENT_PID=$$ "$0" kernel serve "$1" & wait`, os.Args[0])
	_, tether := c.busy()
	must(t, c.process.Process.Kill())
	tether.AwaitReleased()
	c.awaitNoFiles()
}

package pdf

import (
	"os/exec"
	"strconv"
)

// endWithChildren makes cancellation end the processes that cmd starts, too.
func endWithChildren(cmd *exec.Cmd) {
	cmd.Cancel = func() error {
		if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run() == nil {
			return nil
		}
		return cmd.Process.Kill()
	}
}

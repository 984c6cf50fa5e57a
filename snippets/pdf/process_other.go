//go:build !unix && !windows

package pdf

import "os/exec"

// endWithChildren leaves cancellation to end cmd alone.
func endWithChildren(*exec.Cmd) {}

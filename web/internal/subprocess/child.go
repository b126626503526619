package subprocess

import (
	"encoding/gob"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"
)

// child is the parent's end of one process.
type child struct {
	cmd        *exec.Cmd
	requests   chan request
	replies    chan reply    // closed once it has ended
	ended      chan struct{} // likewise, for those who take no replies
	output     beginning
	retirement *time.Timer // while it is idle
}

func start(args []string) (*child, error) {
	self, err := executable()
	if err != nil {
		return nil, err
	}
	// There is room for a task and its stop, and for the stop of the run before.
	c := &child{cmd: exec.Command(self, args...), requests: make(chan request, 3), replies: make(chan reply), ended: make(chan struct{})}
	c.cmd.Args[0], c.cmd.Stderr, c.cmd.SysProcAttr = os.Args[0], &c.output, ownGroup()
	input, inputErr := c.cmd.StdinPipe()
	output, outputErr := c.cmd.StdoutPipe()
	if err := errors.Join(inputErr, outputErr); err != nil {
		return nil, err
	}
	if err := c.cmd.Start(); err != nil {
		return nil, err
	}
	go c.send(gob.NewEncoder(input))
	go c.receive(json.NewDecoder(output))
	return c, nil
}

// executable returns the running program, also where an upgrade has replaced its file.
func executable() (string, error) {
	const running = "/proc/self/exe"
	if _, err := os.Stat(running); runtime.GOOS == "linux" && err == nil {
		return running, nil
	}
	return os.Executable()
}

func (c *child) send(to *gob.Encoder) {
	for {
		select {
		case <-c.ended:
			return
		case next := <-c.requests:
			_ = to.Encode(next) // it fails only for a child that has ended
		}
	}
}

func (c *child) receive(from *json.Decoder) {
	defer close(c.replies)
	defer close(c.ended)
	for {
		var next reply
		if from.Decode(&next) != nil {
			break
		}
		if next.Started {
			lowerPriority(c.cmd.Process.Pid)
		} else {
			c.replies <- next
		}
	}
	_ = c.cmd.Process.Kill() // in case it wrote nonsense and lives on
	_ = c.cmd.Wait()         // crash reads the outcome
}

func (c *child) hasEnded() bool {
	select {
	case <-c.ended:
		return true
	default:
		return false
	}
}

// kill returns the child's answer if that was already on its way.
func (c *child) kill() (answer *reply) {
	_ = c.cmd.Process.Kill() // it may have ended
	for last := range c.replies {
		if last.Progress == nil {
			answer = &last
		}
	}
	return answer
}

// crash is the end of a child that was not asked for.
type crash struct{ status, output string }

func (c *child) crash() error { return &crash{c.cmd.ProcessState.String(), string(c.output)} }

func (c *crash) Error() string {
	if firstLine, _, _ := strings.Cut(c.output, "\n"); firstLine != "" {
		return fmt.Sprintf("%.200s (%s)", firstLine, c.status)
	}
	return c.status + ", perhaps for lack of memory"
}

// beginning keeps the start of what is written to it, which is where Go says why it gave up.
type beginning []byte

func (b *beginning) Write(p []byte) (int, error) {
	const size = 4 << 10
	*b = append(*b, p[:min(len(p), size-len(*b))]...)
	return len(p), nil
}

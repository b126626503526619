package web

import (
	"io"
	"log/slog"
	"runtime"

	"milkrun/web/internal/subprocess"
	"milkrun/web/jobs"
)

// ServeSolver solves the runs that a parent process sends, until the input ends. The program must then
// exit. See Config.SolverCommand.
func ServeSolver(input io.Reader, output io.Writer) {
	defer tuneRuntime(runtime.GOMAXPROCS(0))()
	subprocess.Serve(input, output, jobs.SolveHere)
}

// localSolver returns what solves runs on this machine, and what to call after the last.
func localSolver(command string, log *slog.Logger) (solve jobs.Solver, end func()) {
	if command == "" {
		return jobs.SolveHere, func() {}
	}
	children := subprocess.NewPool(log, command)
	return children.Solve, children.Close
}

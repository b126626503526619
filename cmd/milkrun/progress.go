package main

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"milkrun/solver"
	"milkrun/solver/vrp"
)

// progressBar keeps one line of a terminal up to date. Anywhere else it writes nothing.
type progressBar struct {
	terminal *os.File
	done     chan struct{}
	drawing  sync.WaitGroup

	mu    sync.Mutex
	share float64
	text  string
}

// startProgress fills the bar as the time limit runs out or, without one, as set says.
func startProgress(stderr io.Writer, limit time.Duration) *progressBar {
	bar := &progressBar{done: make(chan struct{})}
	if !isTerminal(stderr) || os.Getenv("TERM") == "dumb" {
		return bar
	}
	bar.terminal, _ = stderr.(*os.File)
	began := time.Now()
	bar.drawing.Go(func() {
		tick := time.NewTicker(100 * time.Millisecond)
		defer tick.Stop()
		for {
			select {
			case <-bar.done:
				bar.show("")
				return
			case <-tick.C:
				bar.show(bar.line(time.Since(began), limit))
			}
		}
	})
	return bar
}

func (b *progressBar) set(share float64, text string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.share, b.text = share, text
}

// stop clears the line.
func (b *progressBar) stop() {
	close(b.done)
	b.drawing.Wait()
}

func (b *progressBar) line(elapsed, limit time.Duration) string {
	const cells = 16
	b.mu.Lock()
	defer b.mu.Unlock()
	share := b.share
	if limit > 0 {
		share = elapsed.Seconds() / limit.Seconds()
	}
	full := int(cells * min(share, 1))
	return fmt.Sprintf("%s%s %5.1f s  %s", strings.Repeat("█", full), strings.Repeat("░", cells-full),
		elapsed.Seconds(), b.text)
}

// show cuts the line to the window, since a line that wraps cannot be drawn over.
func (b *progressBar) show(line string) {
	const clearToEnd = "\x1b[K"
	if width, _, err := term.GetSize(int(b.terminal.Fd())); err == nil && width > 0 {
		line = fmt.Sprintf("%.*s", width-1, line)
	}
	_, _ = b.terminal.WriteString("\r" + line + clearToEnd)
}

func describeProgress(in *vrp.Instance, progress solver.Progress) string {
	parts := []string{"no plan yet"}
	if progress.Cost != nil {
		parts[0] = costWord(in) + " " + vrp.FormatNumber(*progress.Cost)
		left := in.Stops() - len(slices.Concat(progress.Plan...))
		// The cost is then mostly a stand-in for the stops left out, and so is the bound.
		if left > 0 && in.WhatFitsCost > 0 {
			return fmt.Sprintf("%d of %d stops served", in.Stops()-left, in.Stops())
		}
		if left > 0 {
			parts = append(parts, fmt.Sprintf("%d left out", left))
		}
	}
	if progress.LowerBound != nil {
		parts = append(parts, "bound "+vrp.FormatNumber(*progress.LowerBound))
	}
	if gap, known := (vrp.Result{Cost: progress.Cost, LowerBound: progress.LowerBound}).Gap(); known {
		parts = append(parts, fmt.Sprintf("gap %.2f%%", gap))
	}
	return strings.Join(parts, ", ")
}

// costWord says "length" where that is all that a plan costs.
func costWord(in *vrp.Instance) string {
	if in.Features().Has(vrp.VehicleCosts | vrp.OptionalStops) {
		return "cost"
	}
	return "length"
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

package main

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/spf13/cobra"
)

// output is where a command's result goes: a file, or standard output if the path is empty or "-".
type output struct{ path string }

func (o *output) addFlag(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "write to this `file` in place of standard output")
}

func (o *output) isFile() bool { return o.path != "" && o.path != standardStream }

// check finds out before long work whether its result can be saved, and without harm to the inputs.
func (o *output) check(inputs ...string) error {
	if !o.isFile() {
		return nil
	}
	if info, err := os.Stat(o.path); err == nil {
		for _, input := range inputs {
			if source, err := os.Stat(input); err == nil && os.SameFile(info, source) {
				return badInput(o.failure(errors.New("it is also the input")))
			}
		}
		if info.IsDir() {
			return badInput(o.failure(errors.New("it is a folder")))
		}
		if !info.Mode().IsRegular() {
			return nil
		}
	}
	draft, _, err := o.draft()
	if err != nil {
		return badInput(o.failure(err))
	}
	return o.failure(errors.Join(draft.Close(), os.Remove(draft.Name())))
}

// write replaces a file only once the new content is whole.
func (o *output) write(cmd *cobra.Command, content func(io.Writer) error) error {
	if !o.isFile() {
		return buffered(cmd.OutOrStdout(), content)
	}
	old, err := os.Stat(o.path)
	if err == nil && !old.Mode().IsRegular() {
		device, err := os.OpenFile(o.path, os.O_WRONLY, 0)
		if err != nil {
			return o.failure(err)
		}
		return o.failure(errors.Join(buffered(device, content), device.Close()))
	}
	draft, target, err := o.draft()
	if err != nil {
		return o.failure(err)
	}
	defer func() { _ = os.Remove(draft.Name()) }()
	if old != nil {
		_ = draft.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	if err := errors.Join(buffered(draft, content), draft.Close()); err != nil {
		return o.failure(err)
	}
	return o.failure(os.Rename(draft.Name(), target))
}

// draft creates a file beside the target, which is where the path leads if it is a link.
func (o *output) draft() (draft *os.File, target string, err error) {
	if target, err = filepath.EvalSymlinks(o.path); err != nil {
		target = o.path
	}
	draft, err = os.Create(filepath.Join(filepath.Dir(target), ".milkrun-"+rand.Text()))
	return draft, target, err
}

func (o *output) failure(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", o.path, withoutPath(err))
}

func buffered(w io.Writer, content func(io.Writer) error) error {
	buffer := bufio.NewWriter(w)
	if err := content(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// printable keeps text from a user's file on its line, and from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

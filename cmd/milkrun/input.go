package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"milkrun/solver/format"
)

// standardStream, in place of a path, stands for standard input or output.
const standardStream = "-"

// maxFileBytes holds the largest instance with both its tables written out in full.
const maxFileBytes = 8 * format.MaxBytes

func readFile(cmd *cobra.Command, path string) ([]byte, error) {
	type outcome struct {
		data []byte
		err  error
	}
	// A terminal or a pipe can keep a read waiting, and Ctrl-C must still end it.
	done := make(chan outcome, 1)
	go func() {
		data, err := readCapped(cmd.InOrStdin(), path)
		done <- outcome{data, badFile(path, err)}
	}()
	select {
	case read := <-done:
		return read.data, read.err
	case <-cmd.Context().Done():
		return nil, fmt.Errorf("stopped while reading %s", inputName(path))
	}
}

func readCapped(source io.Reader, path string) ([]byte, error) {
	tooLarge := fmt.Errorf("it is past the limit of %d MB a file", maxFileBytes>>20)
	if path != standardStream {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer func() { _ = file.Close() }()
		if info, err := file.Stat(); err == nil && info.Size() > maxFileBytes {
			return nil, tooLarge
		}
		source = file
	}
	data, err := io.ReadAll(io.LimitReader(source, maxFileBytes+1))
	if len(data) > maxFileBytes {
		return nil, tooLarge
	}
	return data, err
}

// badFile blames an error on an input file. It passes nil through.
func badFile(path string, err error) error {
	if err == nil {
		return nil
	}
	return badInput(fmt.Errorf("%s: %w", inputName(path), withoutPath(err)))
}

func inputName(path string) string {
	if path == standardStream {
		return "standard input"
	}
	return path
}

// withoutPath keeps only the cause of a file error, for messages that name the file themselves.
func withoutPath(err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return failed.Err
	}
	return err
}

//go:build unix

package db

import "golang.org/x/sys/unix"

// canWrite asks without opening the file, since closing it would drop SQLite's locks in this process.
func canWrite(path string) error { return unix.Access(path, unix.W_OK) }

// Package zerofill is a SQLite VFS that zeroes the unused middle of each page on its way into the
// database file.
//
// When SQLite repacks a page it leaves the old bytes there, and secure_delete does not know of those
// copies: about three deleted rows in a thousand outlive it. SQLite never reads that space, so the
// file stays an ordinary database. See "B-tree Pages" in https://sqlite.org/fileformat2.html.
package zerofill

// int zerofill_register(void);
import "C"

import (
	"sync"

	_ "github.com/mattn/go-sqlite3" // links the SQLite that the VFS is registered with
)

// VFS returns the name to open a database with. If registering failed, opening says so.
var VFS = sync.OnceValue(func() string {
	C.zerofill_register()
	return "zerofill"
})

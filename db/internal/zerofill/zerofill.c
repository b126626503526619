#include <stdlib.h>
#include <string.h>

// The driver does not share sqlite3.h, so these mirror sqlite3_file, sqlite3_io_methods and
// sqlite3_vfs at version 3. SQLite only ever adds to them, under a higher version.
typedef struct file file;
typedef void (*other)(void);

typedef struct {
  int version;
  other close, read;
  int (*write)(file *, const void *, int size, long long offset);
  other truncate, sync;
  int (*size)(file *, long long *);
  other rest[12];
} methods;

struct file {
  const methods *methods;
};

typedef struct vfs {
  int version, file_size, max_path;
  struct vfs *next;
  const char *name;
  void *data;
  int (*open)(struct vfs *, const char *name, file *, int flags, int *out_flags);
  other rest[15];
} vfs;

vfs *sqlite3_vfs_find(const char *name);
int sqlite3_vfs_register(vfs *, int make_default);

enum { SQLITE_OK = 0, SQLITE_ERROR = 1, SQLITE_NOMEM = 7, SQLITE_OPEN_MAIN_DB = 0x100, VERSION = 3 };
enum { INDEX_INTERIOR = 2, INDEX_LEAF = 10, TABLE_LEAF = 13 };

// Each open file carries this behind the system VFS's own state.
typedef struct {
  methods own;
  const methods *system;
} wrapping;

static vfs *system_vfs, zerofill_vfs;

static int two_bytes(const unsigned char *at) { return at[0] << 8 | at[1]; }

// find_gap finds the space between the cell pointers and the cells of a page that can hold text.
static int find_gap(const unsigned char *page, int size, int header, int *from, int *to) {
  int kind = page[header], cells = two_bytes(page + header + 3);
  // A pointer-map page may begin with a 2 as well, but then has zeros where the count would be.
  int interior = kind == INDEX_INTERIOR && cells > 0;
  if (!interior && kind != INDEX_LEAF && kind != TABLE_LEAF) return 0;
  *from = header + (interior ? 12 : 8) + 2 * cells;
  *to = two_bytes(page + header + 5);
  if (*to == 0) *to = 65536;
  return *from < *to && *to <= size;
}

// Overflow and freelist pages begin with a page number. From 2^25 on, its first byte could pass for a
// kind of page, so a file of half that many pages (64 GB) is left alone.
static int kinds_are_certain(const methods *system, file *f, int page_size) {
  long long bytes;
  return system->size(f, &bytes) == SQLITE_OK && bytes / page_size < 1 << 24;
}

static int write_page(file *f, const void *page, int size, long long offset) {
  const methods *system = ((const wrapping *)f->methods)->system;
  int whole_page = size >= 512 && (size & (size - 1)) == 0 && offset % size == 0;
  int header = offset == 0 ? 100 : 0, from, to;
  if (!whole_page || !find_gap(page, size, header, &from, &to) || !kinds_are_certain(system, f, size)) {
    return system->write(f, page, size, offset);
  }
  unsigned char *clean = malloc(size);
  if (clean == NULL) return SQLITE_NOMEM;
  memcpy(clean, page, size);
  memset(clean + from, 0, to - from);
  int result = system->write(f, clean, size, offset);
  free(clean);
  return result;
}

static int open_file(vfs *unused, const char *name, file *f, int flags, int *out_flags) {
  int result = system_vfs->open(system_vfs, name, f, flags, out_flags);
  if (result == SQLITE_OK && (flags & SQLITE_OPEN_MAIN_DB) && f->methods->version == VERSION) {
    wrapping *w = (wrapping *)((char *)f + system_vfs->file_size);
    w->system = f->methods;
    w->own = *f->methods;
    w->own.write = write_page;
    f->methods = &w->own;
  }
  return result;
}

int zerofill_register(void) {
  system_vfs = sqlite3_vfs_find(NULL);
  if (system_vfs == NULL || system_vfs->version < VERSION) return SQLITE_ERROR;
  zerofill_vfs = *system_vfs;
  zerofill_vfs.version = VERSION;
  zerofill_vfs.name = "zerofill";
  zerofill_vfs.file_size += sizeof(wrapping);
  zerofill_vfs.open = open_file;
  return sqlite3_vfs_register(&zerofill_vfs, 0);
}

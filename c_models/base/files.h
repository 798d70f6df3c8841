/* Files and folders. */
#ifndef BASE_FILES_H
#define BASE_FILES_H

#include "base/text.h"

#include <lcdsim/base.h>
#include <sys/types.h>

/* Sets `error` to "cannot VERB PATH" and the cause in errno, and returns false. */
bool cannot(const char *verb, const char *path, struct lcdsim_error *error);

/* Opens a file to read, or returns -1. */
int file_open(const char *path, struct lcdsim_error *error);

/* Like read(), with `name` for the message. After an interrupt, the input has ended. */
ssize_t file_read(int descriptor, const char *name, char *bytes, size_t size,
                  struct lcdsim_error *error);

/* Appends the file to `text`, which then has a text even if the file is empty. */
bool file_load(struct buffer *text, const char *path, struct lcdsim_error *error);
bool file_save(const char *path, const char *text, size_t length, struct lcdsim_error *error);

/* These follow links. */
bool is_folder(const char *path);
bool is_regular_file(const char *path);

/* The folder that holds `path`. The caller frees it. */
char *folder_of(const char *path);

/* Like mkdir -p. */
bool make_folders(const char *path, struct lcdsim_error *error);

/* TMPDIR, or /tmp. */
const char *temporary_folder(void);

/* Makes a new folder under `parent`. The caller frees its path. */
char *scratch_make(const char *parent, struct lcdsim_error *error);

/* Removes a file, or a folder with all that it holds, following no link. */
void remove_tree(const char *path);

/* What follows the last slash, of either kind. */
const char *base_name(const char *path);

/* A place in a source file, as a compiler names it. */
struct file_place {
    int path_length;
    unsigned line, column;
};

/* Reads "PATH:LINE:COLUMN" from `length` bytes. The path may have colons of its own. */
bool file_place_read(struct file_place *place, const char *text, size_t length);

/* Whether `path` ends in one of `extensions`, such as ".v .sv", in any case. */
bool has_extension(const char *path, const char *extensions);

#endif

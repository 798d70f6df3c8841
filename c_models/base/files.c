#include "base/files.h"

#include "base/interrupt.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <libgen.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define OPEN_FOLDERS 16
#define POLL_MS 200

bool cannot(const char *verb, const char *path, struct lcdsim_error *error)
{
    return lcdsim_error_set(error, "cannot %s %s: %s", verb, path, strerror(errno));
}

int file_open(const char *path, struct lcdsim_error *error)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        cannot("read", path, error);
    return descriptor;
}

ssize_t file_read(int descriptor, const char *name, char *bytes, size_t size,
                  struct lcdsim_error *error)
{
    /* The time-out catches a signal that comes between the test and the wait. */
    while (!interrupted) {
        if (poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, POLL_MS) <= 0)
            continue;
        ssize_t count = read(descriptor, bytes, size);
        if (count >= 0)
            return count;
        if (errno != EINTR && errno != EAGAIN) {
            cannot("read", name, error);
            return -1;
        }
    }
    return 0;
}

bool file_load(struct buffer *text, const char *path, struct lcdsim_error *error)
{
    buffer_append(text, "", 0);
    FILE *file = fopen(path, "rbe");
    char block[16384];
    for (size_t length; file && (length = fread(block, 1, sizeof block, file));)
        buffer_append(text, block, length);
    bool loaded = (file && !ferror(file)) || cannot("read", path, error);
    if (file)
        fclose(file);
    return loaded;
}

bool file_save(const char *path, const char *text, size_t length, struct lcdsim_error *error)
{
    FILE *file = fopen(path, "wbe");
    bool saved = file && fwrite(text, 1, length, file) == length;
    if (file && fclose(file) != 0)
        saved = false;
    return saved || cannot("write", path, error);
}

bool is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool is_regular_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

char *folder_of(const char *path)
{
    char *whole = copy(path), *folder = copy(dirname(whole));
    free(whole);
    return folder;
}

bool make_folders(const char *path, struct lcdsim_error *error)
{
    SCOPED char *partial = format("%s/", path);
    bool made = true;
    for (char *slash = strchr(partial + 1, '/'); slash && made; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(partial, 0777) != 0 && errno != EEXIST)
            made = cannot("make the folder", partial, error);
        *slash = '/';
    }
    return made;
}

const char *temporary_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder && *folder == '/' ? folder : "/tmp";
}

char *scratch_make(const char *parent, struct lcdsim_error *error)
{
    char *path = format("%s/lcdsim-XXXXXX", parent);
    if (mkdtemp(path))
        return path;
    cannot("make a folder in", parent, error);
    free(path);
    return NULL;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    (void)status, (void)type, (void)place;
    remove(path);
    return 0;
}

void remove_tree(const char *path)
{
    nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

const char *base_name(const char *path)
{
    const char *name = path + strlen(path);
    while (name > path && name[-1] != '/' && name[-1] != '\\')
        name--;
    return name;
}

bool file_place_read(struct file_place *place, const char *text, size_t length)
{
    const char *column = memrchr(text, ':', length);
    const char *line = column ? memrchr(text, ':', (size_t)(column - text)) : NULL;
    if (line)
        *place = (struct file_place){(int)(line - text), (unsigned)strtoul(line + 1, NULL, 10),
                                     (unsigned)strtoul(column + 1, NULL, 10)};
    return line != NULL;
}

bool has_extension(const char *path, const char *extensions)
{
    const char *dot = strrchr(base_name(path), '.');
    struct phrase lower = phrase_of("%s", dot ? dot : "");
    for (char *c = lower.text; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return is_listed(extensions, lower.text, strlen(lower.text));
}

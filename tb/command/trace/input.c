#include "trace/input.h"

#include "base/files.h"
#include "base/interrupt.h"
#include "base/process.h"
#include "base/text.h"
#include "trace/trace.h"

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zip.h>
#include <zlib.h>

#define MAGIC_SIZE 9
#define PACKED_CHUNK_SIZE (1 << 16)
#define GZIP_WINDOW (MAX_WBITS + 16)

struct unpacker {
    char packed[PACKED_CHUNK_SIZE]; /* at first, the bytes that told the packing */
    z_stream stream;                /* its `next_in` and `avail_in` serve plain files too */
    bool between_members;
    uint64_t unpacked;
    pid_t converter;   /* or 0 */
    int converted;     /* its output, or 0 */
    zip_file_t *entry; /* the CSV in a Vivado .ila, or NULL */
};

static ssize_t read_plain(void *context, char *bytes, size_t size, struct lcdsim_error *error)
{
    const struct input *input = context;
    z_stream *ahead = &input->unpacker->stream;
    if (!ahead->avail_in)
        return file_read(input->descriptor, input->name, bytes, size, error);
    uInt count = size < ahead->avail_in ? (uInt)size : ahead->avail_in;
    memcpy(bytes, ahead->next_in, count);
    ahead->next_in += count;
    ahead->avail_in -= count;
    return count;
}

/* Inflates what is at hand. A file may hold several members, and zeros may pad its end. */
static bool inflate_some(const struct input *input, struct lcdsim_error *error)
{
    struct unpacker *unpacker = input->unpacker;
    z_stream *stream = &unpacker->stream;
    if (unpacker->between_members && stream->avail_in && !*stream->next_in) {
        stream->next_in++;
        stream->avail_in--;
        return true;
    }
    if (unpacker->between_members && !stream->avail_in)
        return true;
    int status = inflate(stream, Z_NO_FLUSH);
    unpacker->between_members = status == Z_STREAM_END;
    if (unpacker->between_members)
        status = inflateReset(stream);
    return status == Z_OK || status == Z_BUF_ERROR ||
           lcdsim_error_set(error, "%s: the gzip data is damaged (%s); make the file again",
                            input->name, stream->msg ? stream->msg : "it cannot be unpacked");
}

/* Returns `count`, or -1 once the input has given too much. */
static ssize_t count_unpacked(const struct input *input, size_t count, struct lcdsim_error *error)
{
    input->unpacker->unpacked += count;
    if (input->unpacker->unpacked <= MAX_UNPACKED_BYTES)
        return (ssize_t)count;
    input_is_too_large(input, error);
    return -1;
}

static ssize_t read_gzip(void *context, char *bytes, size_t size, struct lcdsim_error *error)
{
    struct input *input = context;
    struct unpacker *unpacker = input->unpacker;
    z_stream *stream = &unpacker->stream;
    stream->next_out = (Bytef *)bytes;
    stream->avail_out = (uInt)size;
    while (stream->avail_out == size && !interrupted) {
        if (!inflate_some(input, error))
            return -1;
        if (stream->avail_in || stream->avail_out < size)
            continue;
        ssize_t count = file_read(input->descriptor, input->name, unpacker->packed,
                                  sizeof unpacker->packed, error);
        if (count <= 0) {
            input->cut = !unpacker->between_members;
            return count;
        }
        stream->next_in = (Bytef *)unpacker->packed;
        stream->avail_in = (uInt)count;
    }
    return count_unpacked(input, size - stream->avail_out, error);
}

static ssize_t read_fst(void *context, char *bytes, size_t size, struct lcdsim_error *error)
{
    const struct input *input = context;
    struct unpacker *unpacker = input->unpacker;
    ssize_t count = file_read(unpacker->converted, input->name, bytes, size, error);
    if (count != 0 || interrupted || !unpacker->converter)
        return count;
    int status = process_wait(unpacker->converter);
    unpacker->converter = 0;
    if (status == 0 || interrupted)
        return 0;
    lcdsim_error_set(error,
                     "%s: the FST file is damaged (fst2vcd ended with status %d); write it "
                     "again",
                     input->name, status);
    return -1;
}

/* fst2vcd stops without complaint at a block that is cut short. Each is a type and a length. */
static bool fst_is_whole(int descriptor, uint64_t size)
{
    uint64_t length;
    for (uint64_t at = 1; at <= size; at += length + 1) {
        if (pread(descriptor, &length, sizeof length, (off_t)at) != sizeof length)
            return false;
        length = be64toh(length);
        if (length < sizeof length || length > size - at)
            return false;
    }
    return true;
}

static bool start_converter(struct input *input, uint64_t size, struct lcdsim_error *error)
{
    if (!fst_is_whole(input->descriptor, size))
        return lcdsim_error_set(error,
                                "%s: the FST file is cut off or was never closed; let the "
                                "simulation finish, or dump VCD, which can be read up to a cut",
                                input->name);
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return lcdsim_error_set(error, "cannot start fst2vcd: %s", strerror(errno));
    SCOPED_STRINGS struct strings argv = {0};
    strings_add_all(&argv, "fst2vcd", "-f", input->descriptor ? input->name : "/dev/stdin", NULL);
    pid_t pid = process_start(
        &(struct process){
            .argv = argv.items, .package = "gtkwave", .log = "/dev/null", .output = ends[1]},
        error);
    close(ends[1]);
    input->unpacker->converted = ends[0];
    input->unpacker->converter = pid > 0 ? pid : 0;
    return pid > 0;
}

bool input_is_damaged(const struct input *input, zip_error_t *cause, struct lcdsim_error *error)
{
    return lcdsim_error_set(error, "%s: the ZIP archive is damaged (%s); save the capture again",
                            input->name, zip_error_strerror(cause));
}

bool input_is_too_large(const struct input *input, struct lcdsim_error *error)
{
    return lcdsim_error_set(
        error, "%s unzips to more than the limit of %d GiB; %s", input->name, MAX_UNPACKED_GIB,
        input->packing == PACKING_GZIP ? "pipe it through zcat" : "save a shorter range");
}

ssize_t input_read_entry(const struct input *input, zip_file_t *entry, char *bytes, size_t size,
                         struct lcdsim_error *error)
{
    zip_int64_t count = interrupted ? 0 : zip_fread(entry, bytes, size);
    if (count >= 0)
        return count_unpacked(input, (size_t)count, error);
    input_is_damaged(input, zip_file_get_error(entry), error);
    return -1;
}

static ssize_t read_ila(void *context, char *bytes, size_t size, struct lcdsim_error *error)
{
    const struct input *input = context;
    return input_read_entry(input, input->unpacker->entry, bytes, size, error);
}

/* An archive is told by a file that it holds. What is left may be a sigrok session. */
static bool open_archive(struct input *input, struct lcdsim_error *error)
{
    static const char *const others[][2] = {
        {"meta.json", "a Saleae Logic 2 capture; there, choose File, Export Data, and CSV"},
        {"header", "a DSView session; there, choose File, Export, and CSV or VCD"},
    };
    int code = ZIP_ER_OPEN, descriptor = fcntl(input->descriptor, F_DUPFD_CLOEXEC, 0);
    if (descriptor >= 0 && !(input->archive = zip_fdopen(descriptor, 0, &code)))
        close(descriptor);
    if (!input->archive) {
        zip_error_t cause;
        zip_error_init_with_code(&cause, code);
        input_is_damaged(input, &cause, error);
        zip_error_fini(&cause);
        return false;
    }
    for (size_t i = 0; i < COUNT(others); i++)
        if (zip_name_locate(input->archive, others[i][0], 0) >= 0)
            return lcdsim_error_set(error, "%s cannot be read as it is. It is %s", input->name,
                                    others[i][1]);
    if (zip_name_locate(input->archive, "waveform.csv", 0) < 0)
        return true;
    input->packing = PACKING_ILA;
    input->text = text_reader_new(input->name, (struct byte_source){read_ila, input});
    return (input->unpacker->entry = zip_fopen(input->archive, "waveform.csv", 0)) ||
           input_is_damaged(input, zip_get_error(input->archive), error);
}

static enum packing packing_of(const char *start, size_t count)
{
    static const struct {
        char magic[MAGIC_SIZE];
        uint8_t length;
        enum packing packing;
    } packings[] = {
        {"\x1F\x8B", 2, PACKING_GZIP},
        {"PK\3\4", 4, PACKING_ZIP},
        {"\0\0\0\0\0\0\0\x01\x49", 9, PACKING_FST}, /* a header block */
        {"\xFE\0\0\0", 4, PACKING_FST},             /* a block that wraps the whole file */
    };
    for (size_t i = 0; i < COUNT(packings); i++)
        if (count >= packings[i].length && !memcmp(start, packings[i].magic, packings[i].length))
            return packings[i].packing;
    return PACKING_NONE;
}

static bool read_magic(struct input *input, struct lcdsim_error *error)
{
    struct unpacker *unpacker = input->unpacker;
    size_t count = 0;
    for (ssize_t more = 1; more > 0 && count < MAGIC_SIZE; count += (size_t)more) {
        more = file_read(input->descriptor, input->name, unpacker->packed + count,
                         MAGIC_SIZE - count, error);
        if (more < 0)
            return false;
    }
    unpacker->stream.next_in = (Bytef *)unpacker->packed;
    unpacker->stream.avail_in = (uInt)count;
    input->packing = packing_of(unpacker->packed, count);
    return true;
}

static bool start_unpacking(struct input *input, struct lcdsim_error *error)
{
    struct stat file;
    struct byte_source source = {read_plain, input};
    if (input->packing == PACKING_GZIP) {
        source.read = read_gzip;
        if (inflateInit2(&input->unpacker->stream, GZIP_WINDOW) != Z_OK)
            allocated(NULL);
    } else if (input->packing != PACKING_NONE) {
        if (fstat(input->descriptor, &file) != 0 || !S_ISREG(file.st_mode))
            return lcdsim_error_set(error,
                                    "%s: FST, sigrok and .ila files cannot be read from a "
                                    "pipe; name the file",
                                    input->name);
        if (input->packing == PACKING_ZIP)
            return open_archive(input, error);
        source.read = read_fst;
        if (!start_converter(input, (uint64_t)file.st_size, error))
            return false;
    }
    input->text = text_reader_new(input->name, source);
    return true;
}

struct input *input_open(const char *path, struct lcdsim_error *error)
{
    bool standard = strcmp(path, TRACE_STANDARD_INPUT) == 0;
    int descriptor = standard ? STDIN_FILENO : file_open(path, error);
    if (descriptor < 0)
        return NULL;
    struct input *input = allocate(1, sizeof *input);
    input->name = copy(standard ? "standard input" : path);
    input->descriptor = descriptor;
    input->unpacker = allocate(1, sizeof *input->unpacker);
    if (read_magic(input, error) && start_unpacking(input, error))
        return input;
    input_close(input);
    return NULL;
}

void input_close(struct input *input)
{
    struct unpacker *unpacker = input->unpacker;
    if (unpacker->converter) {
        kill(unpacker->converter, SIGKILL);
        process_wait(unpacker->converter);
    }
    if (unpacker->converted)
        close(unpacker->converted);
    if (input->packing == PACKING_GZIP)
        inflateEnd(&unpacker->stream);
    if (unpacker->entry)
        zip_fclose(unpacker->entry);
    if (input->archive)
        zip_discard(input->archive);
    if (input->descriptor != STDIN_FILENO)
        close(input->descriptor);
    text_reader_free(input->text);
    free(input->name);
    free(input);
    free(unpacker);
}

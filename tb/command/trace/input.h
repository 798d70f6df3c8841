/* The bytes of a trace, unpacked: gzip through zlib, ZIP through libzip, and FST through GTKWave's
 * fst2vcd. */
#ifndef TRACE_INPUT_H
#define TRACE_INPUT_H

#include "base/text_reader.h"

#define MAX_UNPACKED_GIB 64
#define MAX_UNPACKED_BYTES ((uint64_t)MAX_UNPACKED_GIB << 30)

enum packing { PACKING_NONE, PACKING_GZIP, PACKING_FST, PACKING_ZIP, PACKING_ILA };

struct input {
    char *name;
    enum packing packing;
    int descriptor;           /* of the file itself */
    struct text_reader *text; /* NULL for PACKING_ZIP */
    struct zip *archive;      /* of that, and of PACKING_ILA */
    bool cut;                 /* the gzip stream has no end */
    struct unpacker *unpacker;
};

/* A path of "-" is standard input. Returns NULL on failure. */
struct input *input_open(const char *path, struct lcdsim_error *error);
void input_close(struct input *input);

/* Like read(), from an open file of the archive. */
struct zip_file;
ssize_t input_read_entry(const struct input *input, struct zip_file *entry, char *bytes,
                         size_t size, struct lcdsim_error *error);

/* These say what is wrong with the input, and return false. */
bool input_is_too_large(const struct input *input, struct lcdsim_error *error);
struct zip_error;
bool input_is_damaged(const struct input *input, struct zip_error *cause,
                      struct lcdsim_error *error);

#endif

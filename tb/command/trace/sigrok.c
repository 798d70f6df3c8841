/* A sigrok session: a ZIP of INI text called "metadata", and of raw samples in numbered chunks. */
#include "base/interrupt.h"
#include "base/units.h"
#include "trace/reader.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

#define MAX_CHANNELS 512
#define MAX_UNIT_SIZE (MAX_CHANNELS / 8)
#define SAMPLES_SIZE (1 << 16)

struct session {
    const struct input *input;
    zip_t *archive; /* the input's */
    zip_file_t *entry;
    const char *name;   /* of the file */
    char *capture;      /* the name of the chunks, without their number */
    size_t chunk_count; /* 0 for the one unnumbered chunk of the first version */
    size_t unit_size;
    size_t nets[MAX_CHANNELS]; /* by bit of a sample, or NEW_NET */
    uint8_t wanted[MAX_UNIT_SIZE];
    uint64_t sample_count;
    size_t held;                                   /* bytes of a sample that is not yet whole */
    uint8_t samples[MAX_UNIT_SIZE + SAMPLES_SIZE]; /* the one before, then the new ones */
};

static ssize_t read_entry(void *context, char *bytes, size_t size, struct lcdsim_error *error)
{
    const struct session *session = context;
    return input_read_entry(session->input, session->entry, bytes, size, error);
}

static bool open_entry(struct session *session, const char *name, struct lcdsim_error *error)
{
    if (session->entry)
        zip_fclose(session->entry);
    session->entry = zip_fopen(session->archive, name, 0);
    if (session->entry)
        return true;
    if (zip_name_locate(session->archive, name, 0) >= 0)
        return input_is_damaged(session->input, zip_get_error(session->archive), error);
    return lcdsim_error_set(error,
                            "%s: the ZIP archive has no '%.80s', so it is not a whole "
                            "sigrok session; " TRACE_FORMATS,
                            session->name, name);
}

/* The number that makes up the rest of `text` after `prefix`, or 0. */
static unsigned long number_after(const char *text, const char *prefix)
{
    size_t length = strlen(prefix);
    if (strncmp(text, prefix, length) != 0 || !isdigit((unsigned char)text[length]))
        return 0;
    char *end;
    unsigned long number = strtoul(text + length, &end, 10);
    return *end ? 0 : number;
}

static char *trim(char *text)
{
    for (size_t length = strlen(text); length && isspace((unsigned char)text[length - 1]);)
        text[--length] = '\0';
    return text + strspn(text, " \t");
}

static bool read_setting(struct trace *trace, const char *key, char *value)
{
    struct session *session = trace->state;
    unsigned long probe = number_after(key, "probe");
    if (strcmp(key, "samplerate") == 0) {
        trace->info.sample_rate_hz = rate_parse(value);
    } else if (strcmp(key, "unitsize") == 0) {
        session->unit_size = number_after(value, "");
    } else if (strcmp(key, "capturefile") == 0) {
        if (session->capture)
            return trace_fail(trace, "the session has several devices; save one of them");
        session->capture = copy(value);
    } else if (probe && *value) {
        if (probe > MAX_CHANNELS || session->nets[probe - 1] != NEW_NET)
            return trace_fail(trace, "%.40s is named twice, or is past the limit of %d channels",
                              key, MAX_CHANNELS);
        const struct signal *signal =
            trace_declare(trace, (struct declaration){"", value, "", 1, NEW_NET});
        if (!signal)
            return false;
        session->nets[probe - 1] = signal->net;
    }
    return true;
}

static bool read_metadata(struct trace *trace)
{
    struct session *session = trace->state;
    if (!open_entry(session, "metadata", trace->error))
        return false;
    struct text_reader *reader =
        text_reader_new(session->name, (struct byte_source){read_entry, session});
    struct text line;
    enum text_status status;
    while ((status = text_reader_line(reader, &line, trace->error)) == TEXT_READ) {
        char *value = line.bytes;
        const char *key = trim(strsep(&value, "="));
        if (value && !read_setting(trace, key, trim(value)))
            break;
    }
    text_reader_free(reader);
    if (status != TEXT_END)
        return false;
    if (!session->capture || !trace->net_count)
        return trace_fail(trace, "the session has no logic channels; capture the pins as logic");
    bool fits = session->unit_size > 0 && session->unit_size <= MAX_UNIT_SIZE;
    for (size_t bit = 8 * session->unit_size; fits && bit < MAX_CHANNELS; bit++)
        fits = session->nets[bit] == NEW_NET;
    return fits || trace_fail(trace, "the unitsize in its metadata does not fit its channels; "
                                     "save the capture again");
}

/* Takes the highest number as the count, so that a chunk which is missing is noticed. */
static bool survey_chunks(struct session *session, struct lcdsim_error *error)
{
    SCOPED char *prefix = format("%s-", session->capture);
    uint64_t room = MAX_UNPACKED_BYTES;
    bool fits = true;
    zip_stat_t entry;
    for (zip_uint64_t i = 0; fits && zip_stat_index(session->archive, i, 0, &entry) == 0; i++) {
        unsigned long number = number_after(entry.name, prefix);
        session->chunk_count = number > session->chunk_count ? number : session->chunk_count;
        fits = entry.size <= room;
        room -= entry.size;
    }
    return fits || input_is_too_large(session->input, error);
}

static bool open_session(struct trace *trace)
{
    struct session *session = trace->state = allocate(1, sizeof *session);
    session->name = trace->info.name;
    for (size_t bit = 0; bit < MAX_CHANNELS; bit++)
        session->nets[bit] = NEW_NET;
    trace->info.format = "sigrok session";
    trace->info.timing = TRACE_COUNTED;

    session->input = trace->input;
    session->archive = trace->input->archive;
    return read_metadata(trace) && survey_chunks(session, trace->error);
}

/* Gives the channels of `sample` that differ from those of the sample before it. */
static bool give_sample(struct trace *trace, const uint8_t *sample, uint64_t number)
{
    const struct session *session = trace->state;
    const uint8_t *before = sample - session->unit_size;
    for (size_t byte = 0; byte < session->unit_size; byte++) {
        unsigned changed = session->wanted[byte] & (number ? sample[byte] ^ before[byte] : 0xFF);
        if (changed && !trace_at(trace, number))
            return false;
        for (; changed; changed &= changed - 1) {
            unsigned bit = (unsigned)__builtin_ctz(changed);
            if (!trace_value(trace, session->nets[8 * byte + bit],
                             sample[byte] >> bit & 1 ? "1" : "0", 1))
                return false;
        }
    }
    return true;
}

/* Most samples repeat the one before, and those are skipped in strides. */
static bool give_samples(struct trace *trace, size_t count)
{
    enum { STRIDE = 64 };
    struct session *session = trace->state;
    size_t unit = session->unit_size;
    for (size_t first = 0; first < count; first += STRIDE) {
        size_t some = count - first < STRIDE ? count - first : STRIDE;
        const uint8_t *before = session->samples + first * unit;
        uint64_t number = session->sample_count + first;
        if (number && memcmp(before, before + unit, some * unit) == 0)
            continue;
        for (size_t i = 0; i < some; i++)
            if (!give_sample(trace, before + (i + 1) * unit, number + i))
                return false;
    }
    session->sample_count += count;
    return !session->sample_count || trace_at(trace, session->sample_count);
}

static bool read_chunk(struct trace *trace, size_t number)
{
    struct session *session = trace->state;
    SCOPED char *name = number ? format("%s-%zu", session->capture, number) : NULL;
    bool opened = open_entry(session, name ? name : session->capture, trace->error);
    size_t unit = session->unit_size;
    while (opened) {
        ssize_t more = read_entry(session, (char *)session->samples + unit + session->held,
                                  SAMPLES_SIZE - session->held, trace->error);
        if (more <= 0)
            return more == 0;
        size_t size = session->held + (size_t)more;
        if (!give_samples(trace, size / unit))
            break;
        session->held = size % unit;
        memmove(session->samples, session->samples + size - session->held, unit + session->held);
    }
    return false;
}

static bool read_session(struct trace *trace)
{
    struct session *session = trace->state;
    for (size_t bit = 0; bit < MAX_CHANNELS; bit++)
        if (session->nets[bit] != NEW_NET && trace->nets[session->nets[bit]].wanted)
            session->wanted[bit / 8] |= (uint8_t)(1U << bit % 8);
    for (size_t number = session->chunk_count > 0; number <= session->chunk_count; number++)
        if (!read_chunk(trace, number))
            return false;
    if (session->held)
        trace_lose(trace, "the last sample is cut off");
    return true;
}

static void free_session(void *state)
{
    struct session *session = state;
    if (session->entry)
        zip_fclose(session->entry);

    free(session->capture);
    free(session);
}

const struct trace_format sigrok_format = {open_session, read_session, NULL, free_session};

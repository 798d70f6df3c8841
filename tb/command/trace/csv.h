/* What the parts of the CSV reader share. One reader serves every analyser: they differ only in
 * their heading, and in what their first columns count. */
#ifndef TRACE_CSV_H
#define TRACE_CSV_H

#include "trace/csv_cells.h"
#include "trace/csv_times.h"
#include "trace/reader.h"

#define NO_COLUMN SIZE_MAX
#define ANY_BUS_WIDTH 64

/* Where the time of a row comes from. */
enum csv_axis {
    AXIS_ROWS,      /* each row is a sample */
    AXIS_SAMPLES,   /* a column numbers the samples */
    AXIS_TIME,      /* a column has true times */
    AXIS_BARE_TIME, /* a column is called "time", and only the heading can give its unit */
    AXIS_STEPS,     /* a column grows by one step per sample, in a unit that means nothing */
    AXIS_SIGROK     /* a column has times, rounded to a unit that follows from the rate */
};

struct column {
    size_t net; /* or NEW_NET if it is not a signal */
    enum radix radix;
};

struct csv {
    struct trace *trace;
    struct text line;
    struct cells cells;

    struct column *columns;
    size_t column_count;
    size_t axis_column;
    size_t window_column;  /* Vivado's "Sample in Window" */
    double sigrok_rate_hz; /* as the file states it */
    enum csv_axis axis;
    bool is_dated;  /* its times are dates, which count from `epoch` */
    bool has_units; /* each of its cells has its own */
    char delimiter;
    char mark; /* the decimal mark so far, or 0 */

    struct buffer bits, first_row, last_row;
    uint64_t rows;
    size_t last_length; /* of the last cell of the row before */
    bool pending;       /* the line has been read, and is the first row */
    bool has_data, in_gap;
    struct instant epoch;
    long double first, step; /* of the axis column */
    long double window_place;
};

/* Reads the next line into `line`. */
enum text_status csv_read_line(struct csv *csv);

/* Whether a cell is 0 or 1. A spreadsheet may have made it "1.0". */
bool csv_is_level(const char *cell);
/* Reads what stands above the rows, and declares the signals. */
bool csv_read_heading(struct csv *csv);

#endif

/* The rows of a CSV file. */
#include "trace/csv.h"

#include "base/numbers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define STEP_TOLERANCE 0.25L

enum text_status csv_read_line(struct csv *csv)
{
    return text_reader_line(csv->trace->input->text, &csv->line, csv->trace->error);
}

static const char *cell_at(const struct csv *csv, size_t column)
{
    return column < csv->cells.count ? csv->cells.items[column] : "";
}

static bool read_number(struct csv *csv, size_t column, bool whole, long double *value)
{
    const char *cell = cell_at(csv, column);
    char mark = csv->mark;
    if (!decimal_parse(cell, strlen(cell), value, &mark) || (whole && *value != floorl(*value)))
        return trace_fail(csv->trace,
                          "'%.40s' in column %zu is not %s; write a plain number, with "
                          "no thousands separator; a date must be ISO 8601",
                          cell, column + 1, whole ? "a sample number" : "a time");
    if (csv->mark && mark != csv->mark)
        return trace_fail(csv->trace,
                          "'%.40s' has '%c' where earlier rows have '%c', so one may "
                          "separate thousands; use one decimal mark",
                          cell, mark, csv->mark);
    csv->mark = mark;
    return true;
}

/* SignalTap's first two rows are one sample apart, whatever period the export was told. */
static bool count_steps(struct csv *csv, long double *value)
{
    *value -= csv->first;
    if (csv->step == 0 && *value > 0)
        csv->step = *value;
    *value /= csv->step == 0 ? 1 : csv->step;
    bool even = fabsl(*value - roundl(*value)) < STEP_TOLERANCE;
    *value = roundl(*value);
    return even ||
           trace_fail(csv->trace, "the rows are not a whole number of samples apart; export "
                                  "the capture again");
}

/* sigrok counts in the largest of s, ms, us... that is no longer than a sample. Up to 0.5 it starts
 * at one sample and rounds the period down; later it starts at 0 and rounds each time down. */
static long double count_sigrok_samples(const struct csv *csv, long double value)
{
    long double units_per_second = 1;
    while (units_per_second < csv->sigrok_rate_hz)
        units_per_second *= 1000;
    long double period = units_per_second / csv->sigrok_rate_hz;
    return csv->first > 0 ? roundl(value / floorl(period)) - 1 : ceill(value / period - 1e-6L);
}

/* A cell that is a date, or has a unit, is so in every row. */
static bool read_rich_time(struct csv *csv)
{
    const char *cell = cell_at(csv, csv->axis_column);
    struct instant instant;
    long double time_ps = 0;
    if (csv->is_dated ? !cell_instant(cell, &instant)
                      : !cell_duration(cell, &time_ps) && strcmp(cell, "0") != 0)
        return trace_fail(
            csv->trace, "'%.40s' is not a time with %s, as the first row has; write them all alike",
            cell, csv->is_dated ? "a date" : "a unit");
    if (csv->is_dated)
        time_ps = (instant.seconds - csv->epoch.seconds + instant.fraction - csv->epoch.fraction) *
                  PS_PER_SECOND;
    return trace_at_fraction(csv->trace, time_ps);
}

static bool read_time(struct csv *csv)
{
    if (csv->axis == AXIS_ROWS)
        return trace_at(csv->trace, csv->rows);
    if (csv->is_dated || csv->has_units)
        return read_rich_time(csv);
    long double value;
    if (!read_number(csv, csv->axis_column, csv->axis == AXIS_SAMPLES, &value))
        return false;
    if (!csv->rows)
        csv->first = value;
    if (csv->axis == AXIS_STEPS && !count_steps(csv, &value))
        return false;
    return trace_at_fraction(csv->trace,
                             csv->axis == AXIS_SIGROK ? count_sigrok_samples(csv, value) : value);
}

static bool check_window(struct csv *csv)
{
    long double place;
    if (csv->window_column == NO_COLUMN || csv->trace->tallies)
        return true;
    if (!read_number(csv, csv->window_column, true, &place))
        return false;
    bool same = !csv->rows || place >= csv->window_place;
    csv->window_place = place;
    return same || trace_fail(csv->trace, "a new window starts, an unknown time after the last; "
                                          "capture one window, or end the check with --to");
}

static bool is_wanted(const struct csv *csv, size_t column)
{
    size_t net = csv->columns[column].net;
    return net != NEW_NET && csv->trace->nets[net].wanted;
}

/* An analyser writes X where it has no data, which is not a level on a pin. */
static bool has_data(struct csv *csv)
{
    size_t known = 0;
    size_t unknown = 0;
    for (size_t i = 0; i < csv->column_count && !csv->trace->tallies; i++) {
        const char *cell = cell_at(csv, i);
        bool missing = (*cell == 'X' || *cell == 'x') && !cell[strspn(cell, "XxHh")];
        known += is_wanted(csv, i) && !missing;
        unknown += is_wanted(csv, i) && missing;
    }
    if (csv->has_data && known && (unknown || csv->in_gap))
        trace_lose(csv->trace, "the capture has a gap, where a pin is X");
    csv->has_data |= !unknown;
    csv->in_gap = unknown;
    return !unknown;
}

bool csv_is_level(const char *cell)
{
    if (*cell != '0' && *cell != '1')
        return false;
    return !cell[1] || ((cell[1] == '.' || cell[1] == ',') && !cell[2 + strspn(cell + 2, "0")]);
}

static bool read_value(struct csv *csv, size_t index)
{
    struct trace *trace = csv->trace;
    const struct column *column = &csv->columns[index];
    const char *cell = cell_at(csv, index);
    unsigned width = trace->nets[column->net].width;
    if (trace->tallies)
        return trace_text(trace, column->net, cell, strlen(cell));
    if (width == 1 && csv_is_level(cell))
        return trace_value(trace, column->net, cell, 1);
    /* Every signal of a CSV file has a net of its own. */
    const char *name = trace->info.signals[column->net].name;
    if (!cell_bits(&csv->bits, cell, column->radix, width))
        return trace_fail(
            trace, "'%.40s' is not a value for %.80s; %s", cell, name,
            width == 1 ? "export the pins as digital channels, each 0 or 1"
            : cell_bits(&csv->bits, cell, column->radix, ANY_BUS_WIDTH)
                ? "it has too many bits, so put the whole range in the column's name, as in db[7:0]"
            : column->radix == RADIX_MARKED
                ? "the file gives no radix, so give --radix hex, decimal or binary"
                : "export it in hex or binary, with its range in its name, as in db[7:0]");
    trace->info.assumed_hex |= column->radix == RADIX_LIKELY_HEX && strlen(cell) < width;
    return trace_value(trace, column->net, csv->bits.text, csv->bits.length);
}

/* Many programs end a file without a line end, so a last row counts if it looks whole. */
static bool is_cut_off(const struct csv *csv)
{
    size_t last = csv->column_count - 1;
    bool of_bus = is_wanted(csv, last) && csv->trace->nets[csv->columns[last].net].width > 1;
    return csv->line.cut && (csv->cells.count < csv->column_count || *cell_at(csv, last) == '"' ||
                             ((of_bus || last == csv->axis_column) &&
                              strlen(cell_at(csv, last)) < csv->last_length));
}

static bool read_row(struct csv *csv)
{
    cells_split(&csv->cells, csv->line.bytes, csv->delimiter);
    bool comment = strspn(csv->line.bytes, "#;") == 1 && csv->line.bytes[1] == ' ';
    if (!csv->cells.count || (comment && csv->cells.count != csv->column_count))
        return true;
    if (is_cut_off(csv)) {
        trace_lose(csv->trace, TRACE_CUT_OFF);
        return true;
    }
    if (csv->cells.count != csv->column_count)
        return trace_fail(csv->trace, "the row has %zu cell%s, and the header %zu; %s",
                          csv->cells.count, csv->cells.count == 1 ? "" : "s", csv->column_count,
                          csv->delimiter == ',' && csv->cells.count > csv->column_count
                              ? "if numbers have decimal commas, separate the cells with semicolons"
                              : "complete it or remove it");
    if (!read_time(csv) || !check_window(csv))
        return false;
    csv->rows++;
    csv->last_length = strlen(cell_at(csv, csv->column_count - 1));
    bool usable = has_data(csv);
    for (size_t i = 0; i < csv->column_count && usable; i++)
        if (is_wanted(csv, i) && !read_value(csv, i))
            return false;
    return true;
}

/* Where each row is a sample, nearly all repeat the one before. */
static bool repeats_last_row(struct csv *csv)
{
    if (csv->axis != AXIS_ROWS)
        return false;
    if (csv->cells.count == csv->column_count && csv->line.length == csv->last_row.length &&
        memcmp(csv->line.bytes, csv->last_row.text, csv->line.length) == 0)
        return true;
    csv->last_row.length = 0;
    buffer_append(&csv->last_row, csv->line.bytes, csv->line.length);
    return false;
}

static bool read_csv(struct trace *trace)
{
    struct csv *csv = trace->state;
    enum text_status status = TEXT_READ;
    for (; status == TEXT_READ; status = csv_read_line(csv)) {
        if (repeats_last_row(csv))
            csv->rows++;
        else if (!read_row(csv))
            return false;
    }
    if (status == TEXT_FAILED)
        return false;
    if (csv->rows && !csv->has_data)
        return trace_fail(trace, "no row has a level for every pin, only X; check the probes");
    return csv->axis != AXIS_ROWS || trace_at(trace, csv->rows);
}

static bool open_csv(struct trace *trace)
{
    struct csv *csv = trace->state = allocate(1, sizeof *csv);
    csv->trace = trace;
    csv->axis_column = csv->window_column = NO_COLUMN;
    return csv_read_heading(csv);
}

static uint64_t line_of_csv(const struct trace *trace)
{
    const struct csv *csv = trace->state;
    return csv->line.line;
}

static void free_csv(void *state)
{
    struct csv *csv = state;
    cells_free(&csv->cells);
    buffer_free(&csv->bits);
    buffer_free(&csv->first_row);
    buffer_free(&csv->last_row);
    free(csv->columns);
    free(csv);
}

const struct trace_format csv_format = {open_csv, read_csv, line_of_csv, free_csv};

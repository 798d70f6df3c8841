#include "sim/verilator/toolchain.h"

#include "base/files.h"
#include "base/process.h"

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#define STACK_BYTES ((rlim_t)1 << 30)
#define KEPT_PROBES 16

static bool is_program(const char *path)
{
    return is_regular_file(path) && access(path, X_OK) == 0;
}

static char *find_program(const char *name)
{
    if (strchr(name, '/'))
        return is_program(name) ? copy(name) : NULL;
    const char *at = getenv("PATH");
    for (at = at ? at : "/usr/local/bin:/usr/bin:/bin"; *at; at += strspn(at, ":")) {
        int length = (int)strcspn(at, ":");
        char *path = format("%.*s/%s", length, at, name);
        if (length && is_program(path))
            return path;
        free(path);
        at += length;
    }
    return NULL;
}

/* `verilator` is a script that takes longer to start than a small design takes to translate, so
 * the program beside it is preferred. */
static char *find_verilator_program(const char *script)
{
    SCOPED char *real = realpath(script, NULL);
    char *program = format("%s_bin", real ? real : script);
    if (is_program(program) && !getenv("VERILATOR_ROOT") && !getenv("VERILATOR_BIN"))
        return program;
    free(program);
    return NULL;
}

static bool run(const struct toolchain *toolchain, char *const *argv, struct buffer *log,
                struct lcdsim_error *error)
{
    /* Verilator recurses as deeply as the design nests. */
    struct rlimit before, raised;
    getrlimit(RLIMIT_STACK, &before);
    raised = before;
    if (raised.rlim_cur < STACK_BYTES)
        raised.rlim_cur = raised.rlim_max < STACK_BYTES ? raised.rlim_max : STACK_BYTES;
    setrlimit(RLIMIT_STACK, &raised);
    int status =
        process_capture(&(struct process){.argv = argv, .log = toolchain->log}, log, error);
    setrlimit(RLIMIT_STACK, &before);
    return status >= 0 &&
           (status == 0 || lcdsim_error_set(error, "Verilator ended with status %d", status));
}

/* Asks for the root folder, unless the cache has the answer. It is saved after "old" or "new". */
static bool probe(struct toolchain *toolchain, char *script, struct lcdsim_error *error)
{
    SCOPED char *path = cache_entry(toolchain->cache, "verilator", toolchain->identity);
    SCOPED_BUFFER struct buffer answer = {0}, said = {0};
    bool known = cache_has(path) && file_load(&answer, path, error);
    if (!known && run(toolchain, (char *[]){script, "--version", NULL}, &said, error)) {
        /* Some builds do not know their own number. Those are recent. */
        const char *number = said.text + strcspn(said.text, " ");
        char *minor;
        long major = strtol(number, &minor, 10);
        bool old = major == 5 && strtol(minor + 1, NULL, 10) < 22;
        if (major > 0 && major < 5) {
            lcdsim_error_set(error, "%s is release %.6s; 5.006 or later is needed", script,
                             number + 1);
        } else if (run(toolchain, (char *[]){script, "--getenv", "VERILATOR_ROOT", NULL}, &said,
                       error)) {
            answer.length = 0;
            buffer_print(&answer, "%s%s", old ? "old" : "new", said.text);
            SCOPED char *partial = format("%s.%d", path, (int)getpid());
            if (file_save(partial, answer.text, answer.length, error))
                cache_store(partial, path, error);
            cache_prune(toolchain->cache, "verilator", KEPT_PROBES);
            known = true;
        }
    }
    if (known) {
        const char *root = answer.text + strlen("old");
        toolchain->old = *answer.text == 'o';
        toolchain->root = format("%.*s", (int)strcspn(root, "\n"), root);
    }
    return known;
}

bool toolchain_find(struct toolchain *toolchain, const char *scratch, struct lcdsim_error *error)
{
    const char *compiler = getenv("CXX"), *root = getenv("VERILATOR_ROOT");
    toolchain->compiler = compiler && *compiler ? find_program(compiler) : NULL;
    if (!toolchain->compiler)
        toolchain->compiler = find_program("c++");
    if (!toolchain->compiler)
        return lcdsim_error_set(error, "c++ is not installed; install the package g++");
    SCOPED char *script = find_program("verilator");
    if (!script)
        return lcdsim_error_set(error, "verilator is not installed; install the package verilator");

    char *program = find_verilator_program(script);
    toolchain->verilator = program ? program : copy(script);
    toolchain->cache = cache_folder(scratch);
    toolchain->log = format("%s/tool.log", scratch);
    hash_add_stamp(&toolchain->identity, toolchain->verilator);
    hash_add_text(&toolchain->identity, root ? root : "");
    if (!probe(toolchain, script, error))
        return false;
    SCOPED char *header = format("%s/include/verilated_config.h", toolchain->root);
    hash_add_stamp(&toolchain->identity, header);
    hash_add_stamp(&toolchain->identity, toolchain->compiler);
    return true;
}

void toolchain_free(struct toolchain *toolchain)
{
    free(toolchain->verilator);
    free(toolchain->root);
    free(toolchain->compiler);
    free(toolchain->cache);
    free(toolchain->log);
}

bool toolchain_verilate(const struct toolchain *toolchain, const struct strings *arguments,
                        struct buffer *log, struct lcdsim_error *error)
{
    SCOPED_STRINGS struct strings command = {0};
    strings_add(&command, "%s", toolchain->verilator);
    strings_add_each(&command, "", arguments);
    /* The script would have told the program where its files are. */
    bool direct = strcmp(strrchr(toolchain->verilator, '/'), "/verilator_bin") == 0;
    if (direct)
        setenv("VERILATOR_ROOT", toolchain->root, 1);
    bool ran = run(toolchain, command.items, log, error);
    if (direct)
        unsetenv("VERILATOR_ROOT");
    return ran;
}

struct strings toolchain_messages(const char *log, const char *kind)
{
    struct strings messages = {0};
    for (const char *at = log, *end; *at; at = end) {
        end = strchrnul(at, '\n');
        while (*end && *++end == ' ')
            end = strchrnul(end, '\n');
        if (strncmp(at, kind, strlen(kind)) == 0 &&
            !memmem(at, (size_t)(end - at), "Exiting due to", strlen("Exiting due to")))
            strings_add(&messages, "%.*s", (int)(end - at), at);
    }
    return messages;
}

/* The pending outputs of the subset construction in edit_subsets.c. */
#include "edit_outputs.h"

#define MAX_PENDING 23

/* Last letter first. Resolving takes off what the two sides have in common, and keeps only the number of the
 * letters read. */
typedef struct {
    uint8_t is_resolved, read_count, written_count, padding[3];
    uint8_t read[MAX_PENDING], written[MAX_PENDING];
} PendingOutput;

static PendingOutput output_of(const Interner *outputs, uint32_t id) {
    PendingOutput output;
    memcpy(&output, interned_key(outputs, id - FIRST_PENDING), sizeof output);
    return output;
}

static uint32_t id_of(Arena *arena, Interner *outputs, PendingOutput output) {
    return FIRST_PENDING + INTERN(arena, outputs, output);
}

uint32_t empty_output(Arena *arena, Interner *outputs) {
    return id_of(arena, outputs, (PendingOutput){0});
}

bool is_resolved(const Interner *outputs, uint32_t id) {
    return id < FIRST_PENDING || output_of(outputs, id).is_resolved;
}

uint32_t extend_output(Arena *arena, Interner *outputs, uint32_t id, uint8_t read, uint8_t written) {
    if (!read && !written)
        return id;
    PendingOutput output = output_of(outputs, id);
    if (output.read_count == MAX_PENDING || output.written_count == MAX_PENDING)
        return NO_OUTPUT;
    if (read)
        output.read[output.read_count++] = read;
    if (written)
        output.written[output.written_count++] = written;
    return id_of(arena, outputs, output);
}

uint32_t resolve_output(Arena *arena, Interner *outputs, uint32_t id) {
    if (is_resolved(outputs, id))
        return id;
    PendingOutput output = output_of(outputs, id);
    uint8_t read = output.read_count, written = output.written_count;
    while (read && written && output.read[read - 1] == output.written[written - 1]) {
        read--;
        written--;
    }
    PendingOutput resolved = {.is_resolved = true, .read_count = read, .written_count = written};
    memcpy(resolved.written, output.written, written);
    return id_of(arena, outputs, resolved);
}

bool output_edit(const Interner *outputs, uint32_t id, Edit *edit) {
    PendingOutput output = output_of(outputs, id);
    *edit = (Edit){output.read_count, output.written_count, {0}};
    if (edit->added > MAX_ADDED)
        return false;
    for (int i = 0; i < edit->added; i++) {
        uint8_t byte = output.written[edit->added - 1 - i];
        if (!is_letter(byte | 0x20u))
            return false;
        edit->letters[i] = (char)byte;
    }
    return true;
}

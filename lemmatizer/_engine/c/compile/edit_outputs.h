/* The pending outputs of edit_subsets.c: what a path has read and written, which becomes its edit. An output
 * is *resolved* once the path can only copy, after which it does not change.
 *
 * Each output is named by an id, and equal outputs have equal ids. */
#pragma once

#include "../core/interner.h"
#include "../search/suffix_edits.h"

/* FIRST_EDIT and SECOND_EDIT are placeholders, and NO_OUTPUT is no path, or a tie between two results. These
 * count as resolved. Ids from FIRST_PENDING up are keys of the table `outputs`. */
enum { FIRST_EDIT, SECOND_EDIT, NO_OUTPUT, FIRST_PENDING };

uint32_t empty_output(Arena *arena, Interner *outputs);

bool is_resolved(const Interner *outputs, uint32_t id);

/* Adds an arc's two bytes to an unresolved output; 0 is epsilon. NO_OUTPUT if it is too long already. */
uint32_t extend_output(Arena *arena, Interner *outputs, uint32_t id, uint8_t read, uint8_t written);

uint32_t resolve_output(Arena *arena, Interner *outputs, uint32_t id);

/* The edit of a resolved output from the table. False if the format cannot hold it, or if it adds anything
 * but letters, whose case is left to Python. */
bool output_edit(const Interner *outputs, uint32_t id, Edit *edit);

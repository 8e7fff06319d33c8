/* Running the suffix-edit transducer on a word. */
#include "suffix_edits.h"

#define MAX_INSTRUCTIONS_READ 4096 /* a damaged file could hold a cycle of failure arcs */

Status suffix_edits_open(SuffixEdits *transducer, const uint8_t *data, size_t size) {
    SuffixEditCounts count;
    if (size < sizeof count)
        return BAD_OFFSET;
    memcpy(&count, data, sizeof count);
    uint64_t instructions = sizeof count + (uint64_t)count.edits * sizeof(Edit);
    if (instructions + (uint64_t)count.instructions * sizeof(uint32_t) != size || count.edits > NO_EDIT)
        return BAD_OFFSET;
    *transducer = (SuffixEdits){count, (const Edit *)(data + sizeof count), data + instructions};
    return STATUS_OK;
}

static uint32_t symbol_before(const char *word, size_t *unread) {
    return *unread ? (uint32_t)(word[--*unread] | 0x20) - 'a' : WORD_START;
}

const Edit *find_suffix_edit(const SuffixEdits *transducer, uint32_t start, const char *word, size_t length,
                             bool *is_common) {
    size_t unread = length;
    uint32_t at = start, choice = UINT32_MAX, symbol = symbol_before(word, &unread);
    for (int budget = MAX_INSTRUCTIONS_READ; at >= FIRST_STATE; budget--) {
        if (at >= transducer->count.instructions || !budget)
            return NULL;
        uint32_t instruction;
        memcpy(&instruction, transducer->instructions + (size_t)at * sizeof instruction, sizeof instruction);
        uint32_t opcode = instruction & ((1u << OPCODE_BITS) - 1), operand = instruction >> OPCODE_BITS;
        if (opcode == symbol || opcode == OTHERWISE) {
            at = operand;
            symbol = symbol_before(word, &unread);
        } else if (opcode == FAILURE) {
            at = operand;
        } else if (opcode == TABLE) {
            at += 1 + symbol;
        } else {
            choice = opcode == CHOICE ? operand : choice;
            at++;
        }
    }
    uint32_t index = (at & SECOND_CHOICE ? choice >> EDIT_BITS : choice) & NO_EDIT;
    if (at == UNDECIDED || index >= transducer->count.edits)
        return NULL;
    const Edit *edit = &transducer->edits[index];
    *is_common = at & COMMON_WORD;
    return edit->dropped <= length && edit->added <= MAX_ADDED ? edit : NULL;
}

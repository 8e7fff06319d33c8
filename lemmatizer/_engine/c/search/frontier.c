/* The cache of frontiers (frontier.h). Each is made from that of the ending one letter shorter: follow
 * epsilons, then read the letter. */
#include "frontier.h"

#include <stdlib.h>

#define MAX_ENDING 3
#define MAX_CACHE_BYTES (4 << 20)
#define MAX_PATHS 1024
#define MAX_EPSILONS 64
#define MAX_STEPS (1 << 16)

typedef struct {
    Arena *arena;
    const WeightedFst *fst;
    uint64_t alphabet; /* the classes of input that may still come */
    uint32_t letter, steps;
    bool has_failed;
    VECTOR(FrontierPath) paths;
} Builder;

/* Of paths that differ only in cost, keeps the cheapest. */
static void add_path(Builder *self, FrontierPath path) {
    path.shares_state = false;
    for (size_t i = 0; i < self->paths.count; i++) {
        FrontierPath *other = &self->paths.items[i];
        if (other->target.state != path.target.state)
            continue;
        if (other->length == path.length && !memcmp(other->output, path.output, sizeof path.output)) {
            other->cost = path.cost < other->cost ? path.cost : other->cost;
            return;
        }
        other->shares_state = path.shares_state = true;
    }
    PUSH(self->arena, self->paths, path);
    self->has_failed |= self->paths.count > MAX_PATHS;
}

static void extend(Builder *self, FrontierPath path, uint32_t epsilons) {
    self->has_failed |= epsilons > MAX_EPSILONS || ++self->steps > MAX_STEPS;
    for (PackedArc arc = {.end = path.target.state}; !arc.is_last && !self->has_failed;) {
        arc = checked_arc(self->arena, self->fst, arc.end);
        WeightedLabel label = label_of_arc(self->fst, arc, self->letter);
        if ((label.input && label.input != self->letter) || path.cost + label.cost >= INFINITE_COST)
            continue;
        FrontierPath next = path;
        next.target = target_of_arc(self->arena, self->fst, arc);
        next.cost += label.cost;
        uint64_t coming = label.input ? self->alphabet | END_OF_INPUT : input_classes(self->letter);
        if (!may_succeed(next.target, coming, self->alphabet))
            continue;
        if (label.output && (next.length == MAX_FRONTIER_OUTPUT || label.output > UINT16_MAX))
            self->has_failed = true;
        else if (label.output)
            next.output[next.length++] = (uint16_t)label.output;
        if (label.input)
            add_path(self, next);
        else
            extend(self, next, epsilons + 1);
    }
}

static Cost least_total(const WeightedFst *fst, const FrontierPath *path) {
    return path->cost + potential_of_target(fst, path->target);
}

/* `shorter` is NULL for the word's last letter. */
static Frontier *new_frontier(Arena *arena, const WeightedFst *fst, const Frontier *shorter, uint32_t letter,
                              uint64_t alphabet) {
    Builder self = {.arena = arena, .fst = fst, .alphabet = alphabet, .letter = letter};
    if (!shorter)
        extend(&self, (FrontierPath){.target = {fst->packed.stream, NULL}}, 0);
    for (uint32_t i = 0; shorter && i < shorter->count; i++)
        extend(&self, shorter->paths[i], 0);
    size_t count = self.has_failed ? 0 : self.paths.count;
    Frontier *frontier = calloc(1, sizeof(Frontier) + count * sizeof(FrontierPath));
    if (!frontier)
        arena_fail(arena, OUT_OF_MEMORY);
    frontier->position = shorter ? shorter->position + 1 : 1;
    frontier->is_complete = !self.has_failed;
    for (const FrontierPath *path = self.paths.items; frontier->count < count; path++) {
        uint32_t at = frontier->count++;
        for (; at && least_total(fst, &frontier->paths[at - 1]) > least_total(fst, path); at--)
            frontier->paths[at] = frontier->paths[at - 1];
        frontier->paths[at] = *path;
    }
    return frontier;
}

const Frontier *find_frontier(Arena *arena, FrontierCache *cache, const WeightedFst *fst,
                              const Query *query) {
    if (fst->is_inverse)
        return NULL;
    uint32_t letters = 0;
    while (is_letter(query->labels[letters]))
        letters++;
    bool is_all_letters = letters == query->length;
    Frontier **roots = is_all_letters ? cache->of_letters : cache->of_others;
    Frontier *frontier = NULL;
    for (uint32_t i = 0; i < letters && i < MAX_ENDING; i++) {
        uint32_t letter = query->labels[i];
        Frontier **longer = &(frontier ? frontier->longer : roots)[letter - 'a'];
        if (!*longer && cache->bytes < MAX_CACHE_BYTES) {
            *longer =
                new_frontier(arena, fst, frontier, letter, is_all_letters ? LETTER_CLASSES : UINT64_MAX);
            cache->bytes += sizeof(Frontier) + (*longer)->count * sizeof(FrontierPath);
        }
        if (!*longer || !(*longer)->is_complete)
            break;
        frontier = *longer;
    }
    return frontier;
}

static void free_all(Frontier **by_letter) {
    for (int letter = 0; letter < LETTER_COUNT; letter++) {
        if (by_letter[letter])
            free_all(by_letter[letter]->longer);
        free(by_letter[letter]);
    }
}

void frontier_cache_free(FrontierCache *cache) {
    free_all(cache->of_letters);
    free_all(cache->of_others);
}

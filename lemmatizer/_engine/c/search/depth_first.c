/* The branch-and-bound search of depth_first.h. */
#include "depth_first.h"

#define MAX_INPUT 255
#define MAX_OUTPUT 1024
#define MAX_DEPTH 600
#define MAX_STEPS (1 << 21)
#define IN_PROGRESS UINT32_MAX
#define NO_MEMO UINT32_MAX

/* One position in the input. */
typedef struct {
    uint32_t label;     /* 0 at the end */
    uint32_t last_memo; /* the head of this position's list of memos */
    uint64_t classes;   /* of the label */
    uint64_t remaining; /* the classes of the input from here on */
} Position;

/* The outputs of the paths from one state, at one position. */
typedef struct {
    const uint8_t *state;
    uint32_t first, count; /* in `memo_outputs` */
    uint32_t previous;     /* the next in its position's list */
    Cost bound;            /* it lacks the outputs that cost more */
} Memo;

typedef struct {
    const uint8_t *state; /* in the stream */
    Cost cost;
    uint32_t position;
    uint32_t output_start; /* in `written` */
} Path;

/* The search in progress: the whole one, or one that is filling a memo. */
typedef struct {
    size_t first_output; /* its results are those of `found.outputs` from here */
    uint32_t output_end; /* in `written` */
    Cost bound;          /* a path that costs more cannot be among them */
} Frame;

typedef struct {
    Arena *arena;
    const WeightedFst *fst;
    const Query *query;
    Frame frame;
    uint32_t depth;
    size_t steps;
    NBest found;
    VECTOR(Memo) memos;
    VECTOR(Output) memo_outputs;
    Position *input;
    uint32_t *written; /* the current path's output, filled from the end so that it reads forwards */
} Walk;

static bool have_same_labels(const uint32_t *labels, Output a, Output b) {
    /* Most outputs of one length differ in their last label, which is a tag. */
    return a.length == b.length &&
           (!a.length || (labels[a.start + a.length - 1] == labels[b.start + b.length - 1] &&
                          !memcmp(labels + a.start, labels + b.start, a.length * sizeof *labels)));
}

static bool output_precedes(const uint32_t *labels, Output a, Output b) {
    if (a.cost != b.cost)
        return a.cost < b.cost;
    if (a.length != b.length)
        return a.length < b.length;
    for (uint32_t i = 0; i < a.length; i++)
        if (labels[a.start + i] != labels[b.start + i])
            return labels[a.start + i] < labels[b.start + i];
    return false;
}

/* Adds `prefix` followed by the path's own output to the frame's n-best list, and tightens its bound. */
static void add_output(Walk *walk, Output prefix, uint32_t output_start) {
    Frame *frame = &walk->frame;
    if (prefix.cost > frame->bound)
        return;
    uint32_t suffix_length = frame->output_end - output_start;
    Output output = {prefix.cost, (uint32_t)walk->found.labels.count, prefix.length + suffix_length};
    RESERVE(walk->arena, walk->found.labels, output.length);
    RESERVE(walk->arena, walk->found.outputs, 1);
    uint32_t *labels = walk->found.labels.items;
    memcpy(labels + output.start, labels + prefix.start, prefix.length * sizeof *labels);
    memcpy(labels + output.start + prefix.length, walk->written + output_start,
           suffix_length * sizeof *labels);

    Output *best = walk->found.outputs.items + frame->first_output;
    size_t count = walk->found.outputs.count - frame->first_output, at = 0;
    while (at < count && !have_same_labels(labels, best[at], output))
        at++;
    walk->steps += at;
    if (at < count) {
        if (best[at].cost <= output.cost)
            return;
        output.start = best[at].start;
    } else {
        walk->found.labels.count += output.length;
        count += count < walk->query->n;
    }
    for (; at && output_precedes(labels, output, best[at - 1]); at--)
        best[at] = best[at - 1];
    best[at] = output;
    walk->found.outputs.count = frame->first_output + count;

    if (best[0].cost + walk->query->margin < frame->bound)
        frame->bound = best[0].cost + walk->query->margin;
    if (count == walk->query->n && best[count - 1].cost < frame->bound)
        frame->bound = best[count - 1].cost;
}

static void explore(Walk *walk, Path path);

/* Searches on from the path's state in a frame of its own, and returns the index of the new memo. */
static uint32_t fill_memo(Walk *walk, Path path, Cost bound) {
    uint32_t index = (uint32_t)walk->memos.count;
    Position *position = &walk->input[path.position];
    PUSH(walk->arena, walk->memos, (Memo){path.state, 0, IN_PROGRESS, position->last_memo, bound});
    position->last_memo = index;

    Frame outer = walk->frame;
    size_t first = walk->found.outputs.count;
    walk->frame = (Frame){first, path.output_start, bound};
    path.cost = 0;
    explore(walk, path);
    walk->frame = outer;

    size_t count = walk->found.outputs.count - first;
    walk->memos.items[index].first = (uint32_t)walk->memo_outputs.count;
    walk->memos.items[index].count = (uint32_t)count;
    APPEND(walk->arena, walk->memo_outputs, walk->found.outputs.items + first, count);
    walk->found.outputs.count = first;
    return index;
}

/* As `explore`, for a state that other paths may reach. `copied` has a bit for each letter that the state can
 * only copy. */
static void explore_memoized(Walk *walk, Path path, uint32_t copied) {
    while (!walk->fst->is_inverse && (walk->input[path.position].classes & copied) && path.output_start)
        walk->written[--path.output_start] = walk->input[path.position++].label;
    uint32_t index = walk->input[path.position].last_memo;
    while (index != NO_MEMO && walk->memos.items[index].state != path.state)
        index = walk->memos.items[index].previous;
    Cost limit = walk->query->limit;
    Cost bound = walk->frame.bound < limit ? walk->frame.bound - path.cost : limit;
    if (index == NO_MEMO)
        index = fill_memo(walk, path, bound);
    else if (walk->memos.items[index].count == IN_PROGRESS) /* an epsilon cycle */
        arena_fail(walk->arena, TOO_LARGE);
    else if (walk->memos.items[index].bound < bound) /* once more, with a bound that serves every path */
        index = fill_memo(walk, path, limit);
    Memo memo = walk->memos.items[index];
    for (uint32_t i = 0; i < memo.count; i++) {
        Output prefix = walk->memo_outputs.items[memo.first + i];
        prefix.cost += path.cost;
        add_output(walk, prefix, path.output_start);
    }
}

static inline bool is_worth_entering(const Walk *walk, const Path *path, Target target) {
    const Position *position = &walk->input[path->position];
    return may_succeed(target, position->classes, position->remaining) &&
           path->cost + potential_of_target(walk->fst, target) <= walk->frame.bound;
}

static inline void enter(Walk *walk, Path path, Target target, bool is_memoized) {
    if (++walk->steps > MAX_STEPS || ++walk->depth > MAX_DEPTH)
        arena_fail(walk->arena, TOO_LARGE);
    uint32_t loop = target.lookahead ? target.lookahead->loop : 0;
    path.state = target.state;
    if (loop || is_memoized)
        explore_memoized(walk, path, loop >> 1 & LETTER_CLASSES);
    else
        explore(walk, path);
    walk->depth--;
}

/* Follows every arc of the path's state that fits the input. */
static void explore(Walk *walk, Path path) {
    uint32_t input = walk->input[path.position].label;
    Path silent = {NULL, 0, 0, 0}; /* after the last arc that neither read nor wrote */
    for (PackedArc arc = {.end = path.state}; !arc.is_last;) {
        arc = checked_arc(walk->arena, walk->fst, arc.end);
        if (arc.label < LETTER_COUNT && arc.label != input - 'a') {
            if (arc.label > input - 'a' || !is_letter(input)) /* the letters come last, in order */
                return;
            continue;
        }
        WeightedLabel label = label_of_arc(walk->fst, arc, input);
        Path next = {NULL, path.cost + label.cost, path.position + (label.input != 0), path.output_start};
        if (label.input && label.input != input) {
            if (label.input == FINAL_WEIGHT && !input)
                add_output(walk, (Output){next.cost, 0, 0}, path.output_start);
            continue;
        }
        Target target = target_of_arc(walk->arena, walk->fst, arc);
        if (!is_worth_entering(walk, &next, target))
            continue;
        if (!label.input && !label.output) { /* hidden labels make parallel arcs, of which one will do */
            if (target.state == silent.state && next.cost >= silent.cost)
                continue;
            silent = (Path){target.state, next.cost, 0, 0};
        }
        if (!next.output_start)
            arena_fail(walk->arena, TOO_LARGE);
        if (label.output)
            walk->written[--next.output_start] = label.output;
        enter(walk, next, target, false);
    }
}

static void explore_frontier(Walk *walk, const Frontier *frontier) {
    for (const FrontierPath *each = frontier->paths; each < frontier->paths + frontier->count; each++) {
        Path path = {NULL, each->cost, frontier->position, MAX_OUTPUT - each->length};
        if (!is_worth_entering(walk, &path, each->target))
            continue;
        for (uint32_t i = 0; i < each->length; i++)
            walk->written[MAX_OUTPUT - 1 - i] = each->output[i];
        enter(walk, path, each->target, each->shares_state);
    }
}

NBest depth_first_n_best(Arena *arena, PackedSearch *search, const Query *query) {
    Position input[MAX_INPUT + 1];
    uint32_t written[MAX_OUTPUT];
    if (query->length > MAX_INPUT)
        arena_fail(arena, TOO_LARGE);
    uint64_t remaining = 0;
    for (uint32_t at = query->length + 1; at--;) {
        uint32_t label = query->labels[at];
        uint64_t classes = label ? input_classes(label) : END_OF_INPUT;
        if (search->fst.is_inverse) /* the lookaheads describe the other side */
            classes = UINT64_MAX;
        remaining = concat_classes(remaining, classes);
        input[at] = (Position){label, NO_MEMO, classes, remaining};
    }
    Walk walk = {.arena = arena, .fst = &search->fst, .query = query, .input = input, .written = written};
    walk.frame = (Frame){0, MAX_OUTPUT, query->limit};
    const Frontier *frontier = find_frontier(arena, &search->frontiers, &search->fst, query);
    if (frontier)
        explore_frontier(&walk, frontier);
    else
        explore(&walk, (Path){search->fst.packed.stream, 0, 0, MAX_OUTPUT});
    while (walk.found.outputs.count &&
           walk.found.outputs.items[walk.found.outputs.count - 1].cost > walk.frame.bound)
        walk.found.outputs.count--;
    return walk.found;
}

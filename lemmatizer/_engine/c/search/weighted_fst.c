/* Applies label costs to a packed FST. It works out each arc label's input, output and cost once, so that the
 * search need not. */
#include "weighted_fst.h"

#include <stdlib.h>

Status weighted_fst_init(WeightedFst *fst, LabelCosts costs, bool is_inverse) {
    const PackedFst *packed = &fst->packed;
    fst->is_inverse = is_inverse;
    fst->has_potentials = true;
    for (uint32_t i = 0; i < packed->count.label_costs; i++) {
        uint32_t assumed;
        memcpy(&assumed, packed->label_costs + sizeof assumed * i, sizeof assumed);
        if (label_cost(costs, FIRST_FEATURE_LABEL + i).cost < assumed)
            fst->has_potentials = false;
    }
    fst->labels = calloc((size_t)LETTER_COUNT + packed->count.labels, sizeof *fst->labels);
    if (!fst->labels)
        return OUT_OF_MEMORY;
    for (uint32_t i = 0; i < LETTER_COUNT + packed->count.labels; i++) {
        ArcLabel label = packed_label(packed, i);
        Cost cost = to_cost(label.weight);
        if (label.input <= MAX_LABEL) {
            bool is_feature = label.output - FIRST_FEATURE_LABEL < costs.count;
            LabelCost extra = label_cost(costs, label.output);
            uint32_t output = extra.is_hidden || (is_feature && is_inverse) ? 0 : label.output;
            cost += extra.cost;
            label.output = is_inverse ? label.input : output;
            label.input = is_inverse ? output : label.input;
        }
        fst->labels[i] = (WeightedLabel){label.input, label.output, cost};
    }
    return STATUS_OK;
}

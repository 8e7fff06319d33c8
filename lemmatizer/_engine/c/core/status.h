/* Why an operation failed. python/module.c turns each status into an exception. */
#pragma once

typedef enum {
    STATUS_OK,
    OUT_OF_MEMORY,
    INTERRUPTED,        /* by a signal */
    TOO_LARGE,          /* for a table or a counter */
    UNSUPPORTED_WEIGHT, /* valid in OpenFst, but negative or over MAX_WEIGHT */
    BAD_STATE,
    BAD_OFFSET,
    BAD_LABEL,
    BAD_ORDER,
    BAD_WEIGHT,
    EPSILON_CYCLE,
    NOT_DETERMINISTIC,
} Status;

#include <stdbool.h>
#include <stdint.h>

typedef struct TSParser TSParser;
typedef struct TSTree TSTree;

// Laid out as the Go type Node.
typedef struct {
  uint32_t symbol, start, end, children;
} FlatNode;

// Writes the named nodes below the root in preorder and returns how many they are. Returns -1
// if the tree has an error, and a sufficient capacity, writing nothing, if this one may be short.
int64_t rexls_flatten(const TSTree *tree, FlatNode *out, uint32_t capacity);

typedef struct {
  bool found;
  uint32_t row, column;
} FirstError;

// Parses text up to the first token that the grammar does not allow.
FirstError rexls_first_error(TSParser *parser, const char *text, uint32_t length);

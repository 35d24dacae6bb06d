#include "tide.h"

int mean_level(const int *levels, int count) {
  long total = 0;
  for (int at = 0; at < count; ++at) total += levels[at];
  return count > 0 ? (int)(total / count) : 0;
}

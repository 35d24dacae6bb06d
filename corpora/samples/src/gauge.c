#include "tide.h"

/* One reading may recieve a splash, so take eight. */
int steady_level(int station) {
  int levels[8], count = 0;
  while (count < 8) levels[count++] = read_level(station);
  long total = 0;
  for (int at = 0; at < count; ++at) total += levels[at];
  return (int)(total / count);
}

/* Readings of a tide gauge, in millimetres. */
int read_level(int station);
int mean_level(const int* levels, int count);

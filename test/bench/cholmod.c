/* Usage: cholmod FILE. The file holds the size, the column starts, the rows and the values of an upper triangle.
   Prints the entries of the factor under METIS, and the seconds of the best of three factorizations. */
#include <stdio.h>
#include <suitesparse/cholmod.h>
#include <time.h>

static double now(void) {
  struct timespec moment;
  clock_gettime(CLOCK_MONOTONIC, &moment);
  return moment.tv_sec + 1e-9 * moment.tv_nsec;
}

int main(int count, char **arguments) {
  FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
  int head[2];
  if (!file || fread(head, sizeof(int), 2, file) != 2) return 2;
  size_t size = head[0], entries = head[1];
  cholmod_common common;
  cholmod_start(&common);
  common.nmethods = 1;
  common.method[0].ordering = CHOLMOD_METIS;
  common.supernodal = CHOLMOD_SUPERNODAL;
  cholmod_sparse *matrix = cholmod_allocate_sparse(size, size, entries, 1, 1, 1, CHOLMOD_REAL, &common);
  if (fread(matrix->p, sizeof(int), size + 1, file) != size + 1 || fread(matrix->i, sizeof(int), entries, file) != entries ||
      fread(matrix->x, sizeof(double), entries, file) != entries)
    return 2;
  cholmod_factor *factor = cholmod_analyze(matrix, &common);
  double best = 1e300;
  for (int repeat = 0; repeat < 3; repeat++) {
    double began = now();
    cholmod_factorize(matrix, factor, &common);
    if (common.status != CHOLMOD_OK) return 1;
    double seconds = now() - began;
    if (seconds < best) best = seconds;
  }
  printf("{\"entries\": %.0f, \"flops\": %.0f, \"seconds\": %f}\n", common.lnz, common.fl, best);
  return 0;
}

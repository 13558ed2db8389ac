/* Stands in for R at both ends of a pipe. With no arguments it opens one to COMMAND, as R does in a
 * terminal. With some it prints the last, and its first line of input. */
#include <stdio.h>
#include <stdlib.h>

int main(int count, char** arguments) {
  if (count > 1) {
    char line[100];
    return fgets(line, sizeof line, stdin) == NULL ||
           printf("%s %s", arguments[count - 1], line) < 0;
  }
  const char* command = getenv("COMMAND");
  FILE* input = command == NULL ? NULL : popen(command, "w");
  return input == NULL || fputs("job\n", input) < 0 || pclose(input) != 0;
}

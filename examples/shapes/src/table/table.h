#pragma once

#ifdef __cplusplus
extern "C"
#endif
void print_row(const char *label, double value);

/* Stands in for the C library's headers under tcc, which would spend most of its time on them. Code
   that needs more does not compile with it, and is then given the real ones. */
#ifndef SMALL_LIBC_H
#define SMALL_LIBC_H

typedef __SIZE_TYPE__ size_t;
typedef __PTRDIFF_TYPE__ ptrdiff_t;
typedef signed char int8_t, int_least8_t;
typedef unsigned char uint8_t, uint_least8_t;
typedef short int16_t, int_least16_t;
typedef unsigned short uint16_t, uint_least16_t;
typedef int int32_t;
typedef unsigned uint32_t;
typedef struct FILE FILE;
typedef long jmp_buf[128];

#define NULL ((void*)0)
#define EOF (-1)
#define EINTR 4
#define SCHAR_MAX 127
#define UCHAR_MAX 255
#define SHRT_MAX 32767
#define USHRT_MAX 65535
#define INT_MAX 2147483647
#define PTRDIFF_MAX ((ptrdiff_t)(~(size_t)0 >> 1))
#define errno (*__errno_location())
#define setjmp _setjmp

extern FILE *stdin, *stdout, *stderr;
int* __errno_location(void);
void *malloc(size_t), *calloc(size_t, size_t), *realloc(void*, size_t), free(void*);
void exit(int), longjmp(jmp_buf, int), clearerr(FILE*);
void *memcpy(void*, const void*, size_t), *memset(void*, int, size_t);
size_t strlen(const char*), fwrite(const void*, size_t, size_t, FILE*);
char* strstr(const char*, const char*);
int printf(const char*, ...), fprintf(FILE*, const char*, ...), scanf(const char*, ...);
int fputs(const char*, FILE*), fflush(FILE*), fileno(FILE*), isatty(int), atoi(const char*);
int _setjmp(jmp_buf);

#endif

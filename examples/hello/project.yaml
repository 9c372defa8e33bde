name: hello
cflags: -Wall -Wextra

targets:
  hello:
    type: executable
    sources: src

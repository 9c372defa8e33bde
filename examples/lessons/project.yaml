name: lessons
cflags: -Wall -Wextra
forwarding_makefiles: true

targets:
  lessons:
    type: executable
    each: directory
    sources: lessons
  sum:
    type: test
    sources: lessons/01-sum
    stdin: cases/*.in
    expect_stdout: cases/${stem}.out

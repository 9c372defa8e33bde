/* The vector table, and what runs before main. */
    .syntax unified

    .section .vectors, "a"
    .word stack_top, reset, halt, halt

    .text
    .global reset
    .thumb_func
reset:
    ldr r0, =data_in_flash
    ldr r1, =data_start
    ldr r2, =data_end
copy:
    cmp r1, r2
    itt lo
    ldrlo r3, [r0], #4
    strlo r3, [r1], #4
    blo copy

    ldr r2, =bss_end
    movs r3, #0
clear:
    cmp r1, r2
    it lo
    strlo r3, [r1], #4
    blo clear
    bl main

    .thumb_func
halt:
    b halt

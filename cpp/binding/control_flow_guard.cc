// What Control Flow Guard needs from the C runtime, and zig's copy of MinGW lacks. MSVC's runtime has its own.
#ifndef _MSC_VER

// IMAGE_LOAD_CONFIG_DIRECTORY64, as far as the tables of valid targets. The linker finds it by this name, and defines
// the tables, their counts and the flags. Those numbers are symbols, which C++ cannot put in a 32-bit field.
asm(R"(
  .section .rdata$load_config, "dr"
  .balign 8
  .globl _load_config_used
_load_config_used:
  .long 0xc0  /* Size */
  .org _load_config_used + 0x70
  .quad __guard_check_icall_fptr
)"
#ifdef __x86_64__
    ".quad __guard_dispatch_icall_fptr"
#endif
    R"(
  .org _load_config_used + 0x80
  .quad __guard_fids_table, __guard_fids_count
  .long __guard_flags
  .org _load_config_used + 0xa0
  .quad __guard_iat_table, __guard_iat_count
  .quad __guard_longjmp_table, __guard_longjmp_count
  .text
)");

#ifdef __x86_64__
// Where an indirect call goes in a program without the guard: straight on to its target. As a bare label, and no
// function, it is not itself a valid target.
asm(R"(
  .globl __guard_dispatch_icall_dummy
__guard_dispatch_icall_dummy:
  jmp *%rax
)");
#endif

#endif

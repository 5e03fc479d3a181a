//go:build !purego

#include "textflag.h"

// func packBMI2(to, from []uint64, offsets []int32, mask uint64, shift int)
TEXT ·packBMI2(SB), NOSPLIT, $0-88
	MOVQ  to_base+0(FP), DI
	MOVQ  from_base+24(FP), SI
	MOVQ  offsets_base+48(FP), BX
	MOVQ  offsets_len+56(FP), CX
	MOVQ  mask+72(FP), R8
	MOVQ  shift+80(FP), R9
	MOVQ  $63, R10
	SUBQ  R9, R10              // with one more bit, the shift of what spills over
	TESTQ CX, CX
	JZ    done

row:
	MOVLQSX (BX), AX
	MOVQ    (SI)(AX*8), AX
	PEXTQ   R8, AX, AX
	SHLXQ   R9, AX, DX
	ORQ     DX, (DI)
	SHRQ    $1, AX
	SHRXQ   R10, AX, AX
	ORQ     AX, 8(DI)
	ADDQ    $4, BX
	ADDQ    $32, DI
	DECQ    CX
	JNZ     row

done:
	RET

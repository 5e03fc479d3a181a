//go:build !purego

#include "textflag.h"

// func rowMinimaAVX2(table []uint16, stride int, rows []int32, minima []uint16)
TEXT ·rowMinimaAVX2(SB), NOSPLIT, $0-80
	MOVQ table_base+0(FP), SI
	MOVQ stride+24(FP), DX
	MOVQ rows_base+32(FP), BX
	MOVQ rows_len+40(FP), CX
	MOVQ minima_base+56(FP), DI
	SHLQ $1, DX                 // bytes in a row
	TESTQ CX, CX
	JZ   done

row:
	MOVLQSX (BX), AX
	IMULQ   DX, AX
	ADDQ    SI, AX
	VMOVDQU (AX), Y0
	MOVQ    $32, R8
	CMPQ    R8, DX
	JAE     fold

cells:
	VPMINUW (AX)(R8*1), Y0, Y0
	ADDQ    $32, R8
	CMPQ    R8, DX
	JB      cells

fold:
	VEXTRACTI128 $1, Y0, X1
	VPMINUW      X1, X0, X0
	VPHMINPOSUW  X0, X0
	VPEXTRW      $0, X0, (DI)
	ADDQ         $4, BX
	ADDQ         $2, DI
	DECQ         CX
	JNZ          row
	VZEROUPPER

done:
	RET

//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// func addBandsAVX2(costs, shapes []uint16, arcs []arc, sign int)
TEXT ·addBandsAVX2(SB), NOSPLIT, $0-80
	MOVQ         costs_base+0(FP), DI
	MOVQ         shapes_base+24(FP), SI
	MOVQ         arcs_base+48(FP), BX
	MOVQ         arcs_len+56(FP), CX
	MOVQ         sign+72(FP), AX
	VMOVQ        AX, X3
	VPBROADCASTW X3, Y3
	TESTQ        CX, CX
	JZ           done

band:
	MOVLQSX      arc_cell(BX), AX
	MOVLQSX      arc_shape(BX), DX
	MOVLQSX      arc_length(BX), R8
	VPBROADCASTW arc_weight(BX), Y2
	VPSIGNW      Y3, Y2, Y2

cells:
	VPMULLW (SI)(DX*2), Y2, Y0
	VPMULLW 32(SI)(DX*2), Y2, Y1
	VPADDW  (DI)(AX*2), Y0, Y0
	VPADDW  32(DI)(AX*2), Y1, Y1
	VMOVDQU Y0, (DI)(AX*2)
	VMOVDQU Y1, 32(DI)(AX*2)
	ADDQ    $const_bandCells, AX
	ADDQ    $const_bandCells, DX
	SUBQ    $const_bandCells, R8
	JG      cells
	ADDQ    $arc__size, BX
	DECQ    CX
	JNZ     band

done:
	VZEROUPPER
	RET

// func leastCellAVX2(row []uint16, closed *uint16) uint16
TEXT ·leastCellAVX2(SB), NOSPLIT, $0-34
	MOVQ     row_base+0(FP), SI
	MOVQ     row_len+8(FP), CX
	MOVQ     closed+24(FP), DI
	VPCMPEQW Y0, Y0, Y0

cells:
	VMOVDQU      -32(SI)(CX*2), Y1
	VPOR         -32(DI)(CX*2), Y1, Y1
	VPMINUW      Y1, Y0, Y0
	SUBQ         $const_lanes, CX
	JG           cells
	VEXTRACTI128 $1, Y0, X1
	VPMINUW      X1, X0, X0
	VPHMINPOSUW  X0, X0
	VMOVD        X0, AX
	MOVW         AX, ret+32(FP)
	VZEROUPPER
	RET

// func markCellsAVX2(row []uint16, closed *uint16, cost uint16, masks *uint32)
TEXT ·markCellsAVX2(SB), NOSPLIT, $0-48
	MOVQ         row_base+0(FP), SI
	MOVQ         row_len+8(FP), CX
	MOVQ         closed+24(FP), DI
	MOVWLZX      cost+32(FP), AX
	MOVQ         masks+40(FP), BX
	VMOVD        AX, X0
	VPBROADCASTW X0, Y0

cells:
	VPCMPEQW  (SI), Y0, Y1
	VMOVDQU   (DI), Y2
	VPANDN    Y1, Y2, Y1
	VPMOVMSKB Y1, AX
	ANDL      $0x55555555, AX
	MOVL      AX, (BX)
	ADDQ      $32, SI
	ADDQ      $32, DI
	ADDQ      $4, BX
	SUBQ      $const_lanes, CX
	JG        cells
	VZEROUPPER
	RET

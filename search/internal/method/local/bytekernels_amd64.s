//go:build !purego

#include "textflag.h"

// func shiftCountsAVX2(adjacent []byte, from, to, colors *byte, a, b byte, touched *int32) (n int)
TEXT ·shiftCountsAVX2(SB), NOSPLIT, $0-72
	MOVQ         adjacent_base+0(FP), SI
	MOVQ         adjacent_len+8(FP), CX
	MOVQ         from+24(FP), R8
	MOVQ         to+32(FP), R9
	MOVQ         colors+40(FP), R10
	MOVBLZX      a+48(FP), AX
	VMOVD        AX, X6
	VPBROADCASTB X6, Y6
	MOVBLZX      b+49(FP), AX
	VMOVD        AX, X7
	VPBROADCASTB X7, Y7
	MOVQ         touched+56(FP), DI
	XORQ         AX, AX                   // the first vertex of the vector
	XORQ         BX, BX                   // how many are touched

vertices:
	VMOVDQU   (SI)(AX*1), Y0
	VPADDB    (R8)(AX*1), Y0, Y1
	VMOVDQU   Y1, (R8)(AX*1)
	VMOVDQU   (R9)(AX*1), Y2
	VPSUBB    Y0, Y2, Y2
	VMOVDQU   Y2, (R9)(AX*1)
	VMOVDQU   (R10)(AX*1), Y3
	VPCMPEQB  Y3, Y6, Y4
	VPCMPEQB  Y3, Y7, Y3
	VPOR      Y4, Y3, Y3
	VPAND     Y0, Y3, Y3
	VPMOVMSKB Y3, DX
	TESTL     DX, DX
	JNZ       list

next:
	ADDQ $32, AX
	CMPQ AX, CX
	JB   vertices
	VZEROUPPER
	MOVQ BX, n+64(FP)
	RET

list:
	BSFL DX, R11
	ADDL AX, R11
	MOVL R11, (DI)(BX*4)
	INCQ BX
	LEAL -1(DX), R11
	ANDL R11, DX
	JNZ  list
	JMP  next

// func scanRowsAVX2(rows *byte, delta []byte, members []int32, adjacent, bias, scratch *byte, ties *int32) (best byte, n int)
TEXT ·scanRowsAVX2(SB), NOSPLIT, $0-104
	MOVQ     rows+0(FP), SI
	MOVQ     delta_base+8(FP), R8
	MOVQ     delta_len+16(FP), R9
	MOVQ     members_base+32(FP), BX
	MOVQ     members_len+40(FP), CX
	MOVQ     adjacent+56(FP), R10
	MOVQ     bias+64(FP), R11
	MOVQ     scratch+72(FP), DI
	VPCMPEQB Y7, Y7, Y7              // the lowest cost in each lane
	VMOVDQU  (R8), Y6
	XORQ     R12, R12                // the member

	// Each member leaves the costs of its lanes in the scratch.
member:
	MOVLQSX      (BX)(R12*4), AX
	VPBROADCASTB (R10)(AX*1), Y1
	VPBROADCASTB (R11)(AX*1), Y2
	VPAND        Y6, Y1, Y0
	VPADDB       (SI), Y0, Y0
	VMOVDQU      Y0, (SI)
	MOVQ         $32, DX
	CMPQ         DX, R9
	JAE          cost

cells:
	VPAND   (R8)(DX*1), Y1, Y3
	VPADDB  (SI)(DX*1), Y3, Y3
	VMOVDQU Y3, (SI)(DX*1)
	VPMINUB Y3, Y0, Y0
	ADDQ    $32, DX
	CMPQ    DX, R9
	JB      cells

cost:
	VPADDUSB Y2, Y0, Y0
	VMOVDQU  Y0, (DI)
	VPMINUB  Y0, Y7, Y7
	ADDQ     R9, SI
	ADDQ     $32, DI
	INCQ     R12
	CMPQ     R12, CX
	JB       member

	VEXTRACTI128 $1, Y7, X0
	VPMINUB      X0, X7, X7
	VPSRLW       $8, X7, X0
	VPMINUB      X0, X7, X7
	VPHMINPOSUW  X7, X7
	VMOVD        X7, AX
	MOVB         AX, best+88(FP)
	VPBROADCASTB X7, Y7

	// Every position is written, and kept only if its member has the lowest cost.
	MOVQ scratch+72(FP), SI
	MOVQ ties+80(FP), DI
	XORQ R12, R12
	XORQ BX, BX

tie:
	VPCMPEQB  (SI), Y7, Y0
	VPMOVMSKB Y0, DX
	MOVL      R12, (DI)(BX*4)
	NEGL      DX
	ADCQ      $0, BX
	ADDQ      $32, SI
	INCQ      R12
	CMPQ      R12, CX
	JB        tie

	VZEROUPPER
	MOVQ BX, n+96(FP)
	RET

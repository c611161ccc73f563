//go:build !purego

#include "textflag.h"

// The kernels need AVX2 and FMA, and n a positive multiple of 8.
// R8 to R13, BX and CX point at the rows, DX at their weights, and AX is the column.
#define LOAD_ROWS \
	MOVQ 0(AX), R8; \
	MOVQ 24(AX), R9; \
	MOVQ 48(AX), R10; \
	MOVQ 72(AX), R11; \
	MOVQ 96(AX), R12; \
	MOVQ 120(AX), R13; \
	MOVQ 144(AX), BX; \
	MOVQ 168(AX), CX; \
	XORQ AX, AX

// Bytes to prefetch ahead. Eight streams cannot look much further without evicting one another.
#define AHEAD 192

#define CLEAR_DOTS \
	VXORPD Y0, Y0, Y0; \
	VXORPD Y1, Y1, Y1; \
	VXORPD Y2, Y2, Y2; \
	VXORPD Y3, Y3, Y3; \
	VXORPD Y4, Y4, Y4; \
	VXORPD Y5, Y5, Y5; \
	VXORPD Y6, Y6, Y6; \
	VXORPD Y7, Y7, Y7

// Eight entries of a row, in Y12 and Y13, go into its dot product with Y8 and Y9, and into the sums
// in Y10 and Y11.
#define USE_ENTRIES(weight, dot) \
	VBROADCASTSD weight(DX), Y14; \
	VFMADD231PD Y8, Y12, dot; \
	VFMADD231PD Y9, Y13, dot; \
	VFMADD231PD Y14, Y12, Y10; \
	VFMADD231PD Y14, Y13, Y11

#define MIRROR(row, weight, dot) \
	PREFETCHT0 AHEAD(row)(AX*8); \
	VMOVUPD (row)(AX*8), Y12; \
	VMOVUPD 32(row)(AX*8), Y13; \
	USE_ENTRIES(weight, dot)

// The lanes of each of a, b, c and d are summed, and added to four dot products.
#define ADD_DOTS(a, b, c, d, offset) \
	VHADDPD b, a, a; \
	VHADDPD d, c, c; \
	VPERM2F128 $0x20, c, a, b; \
	VPERM2F128 $0x31, c, a, d; \
	VADDPD b, d, a; \
	VADDPD offset(DX), a, a; \
	VMOVUPD a, offset(DX)

// func mirrorVector(rows *[8][]float64, weights, dots *[8]float64, v, sum *float64, n int)
TEXT ·mirrorVector(SB), NOSPLIT, $0-48
	MOVQ rows+0(FP), AX
	MOVQ weights+8(FP), DX
	MOVQ v+24(FP), SI
	MOVQ sum+32(FP), DI
	LOAD_ROWS
	CLEAR_DOTS

loop:
	VMOVUPD (SI)(AX*8), Y8
	VMOVUPD 32(SI)(AX*8), Y9
	VMOVUPD (DI)(AX*8), Y10
	VMOVUPD 32(DI)(AX*8), Y11
	MIRROR(R8, 0, Y0)
	MIRROR(R9, 8, Y1)
	MIRROR(R10, 16, Y2)
	MIRROR(R11, 24, Y3)
	MIRROR(R12, 32, Y4)
	MIRROR(R13, 40, Y5)
	MIRROR(BX, 48, Y6)
	MIRROR(CX, 56, Y7)
	VMOVUPD Y10, (DI)(AX*8)
	VMOVUPD Y11, 32(DI)(AX*8)
	ADDQ $8, AX
	CMPQ AX, n+40(FP)
	JLT  loop

	MOVQ dots+16(FP), DX
	ADD_DOTS(Y0, Y1, Y2, Y3, 0)
	ADD_DOTS(Y4, Y5, Y6, Y7, 32)
	VZEROUPPER
	RET

#define COMBINE(row, weight) \
	PREFETCHT0 AHEAD(row)(AX*8); \
	VBROADCASTSD weight(DX), Y14; \
	VFMADD231PD (row)(AX*8), Y14, Y10; \
	VFMADD231PD 32(row)(AX*8), Y14, Y11

// func combineVector(rows *[8][]float64, weights *[8]float64, sum *float64, n int)
TEXT ·combineVector(SB), NOSPLIT, $0-32
	MOVQ rows+0(FP), AX
	MOVQ weights+8(FP), DX
	MOVQ sum+16(FP), DI
	LOAD_ROWS

loop:
	VMOVUPD (DI)(AX*8), Y10
	VMOVUPD 32(DI)(AX*8), Y11
	COMBINE(R8, 0)
	COMBINE(R9, 8)
	COMBINE(R10, 16)
	COMBINE(R11, 24)
	COMBINE(R12, 32)
	COMBINE(R13, 40)
	COMBINE(BX, 48)
	COMBINE(CX, 56)
	VMOVUPD Y10, (DI)(AX*8)
	VMOVUPD Y11, 32(DI)(AX*8)
	ADDQ $8, AX
	CMPQ AX, n+24(FP)
	JLT  loop
	VZEROUPPER
	RET

#define MIRROR_COARSE(r, dot) \
	VPMOVSXWD (16*r)(R8), X12; \
	VPMOVSXWD (16*r+8)(R8), X13; \
	VCVTDQ2PD X12, Y12; \
	VCVTDQ2PD X13, Y13; \
	USE_ENTRIES((8*r), dot)

// func mirrorCoarse(tiles *[8][8]int16, weights, dots *[8]float64, v, sum *float64, n int)
TEXT ·mirrorCoarse(SB), NOSPLIT, $0-48
	MOVQ tiles+0(FP), R8
	MOVQ weights+8(FP), DX
	MOVQ v+24(FP), SI
	MOVQ sum+32(FP), DI
	XORQ AX, AX
	CLEAR_DOTS

loop:
	PREFETCHT0 2048(R8)
	PREFETCHT0 2112(R8)
	VMOVUPD (SI)(AX*8), Y8
	VMOVUPD 32(SI)(AX*8), Y9
	VMOVUPD (DI)(AX*8), Y10
	VMOVUPD 32(DI)(AX*8), Y11
	MIRROR_COARSE(0, Y0)
	MIRROR_COARSE(1, Y1)
	MIRROR_COARSE(2, Y2)
	MIRROR_COARSE(3, Y3)
	MIRROR_COARSE(4, Y4)
	MIRROR_COARSE(5, Y5)
	MIRROR_COARSE(6, Y6)
	MIRROR_COARSE(7, Y7)
	VMOVUPD Y10, (DI)(AX*8)
	VMOVUPD Y11, 32(DI)(AX*8)
	ADDQ $128, R8
	ADDQ $8, AX
	CMPQ AX, n+40(FP)
	JLT  loop

	MOVQ dots+16(FP), DX
	ADD_DOTS(Y0, Y1, Y2, Y3, 0)
	ADD_DOTS(Y4, Y5, Y6, Y7, 32)
	VZEROUPPER
	RET

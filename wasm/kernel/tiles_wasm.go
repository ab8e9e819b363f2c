//go:build goexperiment.simd

package kernel

import "unsafe"

// A tile multiplies four rows, which start at a and lie apart bytes apart, by
// one or two vectors at x, over some steps. Four by two is the most whose sums
// and operands fit the sixteen registers that Go gives WebAssembly's vectors.

func addFour(out []float64, a, b, c, d float64) {
	to := (*[tileRows]float64)(out)
	to[0], to[1], to[2], to[3] = to[0]+a, to[1]+b, to[2]+c, to[3]+d
}

func floatsByTwo(out []float64, stride int, a, x pointer, apart, steps, pairs int) {
	floatsByPairs(start(out[:(2*pairs-1)*stride+tileRows]), stride*floatBytes, a, x, apart, steps, pairs)
}

func floatsByOne(out []float64, a, x pointer, apart, steps int) {
	dotFour(start(out[:tileRows]), a, x, apart, steps, withSign)
}

func integersByTwo(out []float64, stride int, a, x pointer, apart, steps, pairs int) {
	for pair := range pairs {
		integersByPair(out[2*pair*stride:], stride, a, unsafe.Add(x, 2*pair*apart), apart, steps)
	}
}

func integersByPair(out []float64, stride int, a, x pointer, apart, steps int) {
	var s00, s10, s20, s30, s01, s11, s21, s31 i32x4
	b, c, d := unsafe.Add(a, apart), unsafe.Add(a, 2*apart), unsafe.Add(a, 3*apart)
	y := unsafe.Add(x, apart)
	for range steps {
		u, v := loadI(x, 0), loadI(y, 0)
		r0, r1, r2, r3 := loadI(a, 0), loadI(b, 0), loadI(c, 0), loadI(d, 0)
		s00, s10, s20, s30 = s00.Add(r0.Mul(u)), s10.Add(r1.Mul(u)), s20.Add(r2.Mul(u)), s30.Add(r3.Mul(u))
		s01, s11, s21, s31 = s01.Add(r0.Mul(v)), s11.Add(r1.Mul(v)), s21.Add(r2.Mul(v)), s31.Add(r3.Mul(v))
		u, v = loadI(x, 1), loadI(y, 1)
		r0, r1, r2, r3 = loadI(a, 1), loadI(b, 1), loadI(c, 1), loadI(d, 1)
		s00, s10, s20, s30 = s00.Add(r0.Mul(u)), s10.Add(r1.Mul(u)), s20.Add(r2.Mul(u)), s30.Add(r3.Mul(u))
		s01, s11, s21, s31 = s01.Add(r0.Mul(v)), s11.Add(r1.Mul(v)), s21.Add(r2.Mul(v)), s31.Add(r3.Mul(v))
		u, v = loadI(x, 2), loadI(y, 2)
		r0, r1, r2, r3 = loadI(a, 2), loadI(b, 2), loadI(c, 2), loadI(d, 2)
		s00, s10, s20, s30 = s00.Add(r0.Mul(u)), s10.Add(r1.Mul(u)), s20.Add(r2.Mul(u)), s30.Add(r3.Mul(u))
		s01, s11, s21, s31 = s01.Add(r0.Mul(v)), s11.Add(r1.Mul(v)), s21.Add(r2.Mul(v)), s31.Add(r3.Mul(v))
		u, v = loadI(x, 3), loadI(y, 3)
		r0, r1, r2, r3 = loadI(a, 3), loadI(b, 3), loadI(c, 3), loadI(d, 3)
		s00, s10, s20, s30 = s00.Add(r0.Mul(u)), s10.Add(r1.Mul(u)), s20.Add(r2.Mul(u)), s30.Add(r3.Mul(u))
		s01, s11, s21, s31 = s01.Add(r0.Mul(v)), s11.Add(r1.Mul(v)), s21.Add(r2.Mul(v)), s31.Add(r3.Mul(v))
		a, b, c, d = unsafe.Add(a, stepBytes), unsafe.Add(b, stepBytes), unsafe.Add(c, stepBytes), unsafe.Add(d, stepBytes)
		x, y = unsafe.Add(x, stepBytes), unsafe.Add(y, stepBytes)
	}
	addFour(out, sumI(s00), sumI(s10), sumI(s20), sumI(s30))
	addFour(out[stride:], sumI(s01), sumI(s11), sumI(s21), sumI(s31))
}

func integersByOne(out []float64, a, x pointer, apart, steps int) {
	var s0, s1, s2, s3 i32x4
	b, c, d := unsafe.Add(a, apart), unsafe.Add(a, 2*apart), unsafe.Add(a, 3*apart)
	for range steps {
		u := loadI(x, 0)
		s0, s1, s2, s3 = s0.Add(loadI(a, 0).Mul(u)), s1.Add(loadI(b, 0).Mul(u)), s2.Add(loadI(c, 0).Mul(u)), s3.Add(loadI(d, 0).Mul(u))
		u = loadI(x, 1)
		s0, s1, s2, s3 = s0.Add(loadI(a, 1).Mul(u)), s1.Add(loadI(b, 1).Mul(u)), s2.Add(loadI(c, 1).Mul(u)), s3.Add(loadI(d, 1).Mul(u))
		u = loadI(x, 2)
		s0, s1, s2, s3 = s0.Add(loadI(a, 2).Mul(u)), s1.Add(loadI(b, 2).Mul(u)), s2.Add(loadI(c, 2).Mul(u)), s3.Add(loadI(d, 2).Mul(u))
		u = loadI(x, 3)
		s0, s1, s2, s3 = s0.Add(loadI(a, 3).Mul(u)), s1.Add(loadI(b, 3).Mul(u)), s2.Add(loadI(c, 3).Mul(u)), s3.Add(loadI(d, 3).Mul(u))
		a, b, c, d = unsafe.Add(a, stepBytes), unsafe.Add(b, stepBytes), unsafe.Add(c, stepBytes), unsafe.Add(d, stepBytes)
		x = unsafe.Add(x, stepBytes)
	}
	addFour(out, sumI(s0), sumI(s1), sumI(s2), sumI(s3))
}

// mixedByOne converts as it goes. Each load uses its lower half, so it reads two integers past its last step.
func mixedByOne(out []float64, a, x pointer, apart, steps int) {
	var s0, s1, s2, s3 f64x2
	b, c, d := unsafe.Add(a, apart), unsafe.Add(a, 2*apart), unsafe.Add(a, 3*apart)
	for range steps {
		u := loadF(x, 0)
		s0, s1, s2, s3 = s0.Add(loadPair(a, 0).Mul(u)), s1.Add(loadPair(b, 0).Mul(u)), s2.Add(loadPair(c, 0).Mul(u)), s3.Add(loadPair(d, 0).Mul(u))
		u = loadF(x, 1)
		s0, s1, s2, s3 = s0.Add(loadPair(a, 1).Mul(u)), s1.Add(loadPair(b, 1).Mul(u)), s2.Add(loadPair(c, 1).Mul(u)), s3.Add(loadPair(d, 1).Mul(u))
		u = loadF(x, 2)
		s0, s1, s2, s3 = s0.Add(loadPair(a, 2).Mul(u)), s1.Add(loadPair(b, 2).Mul(u)), s2.Add(loadPair(c, 2).Mul(u)), s3.Add(loadPair(d, 2).Mul(u))
		u = loadF(x, 3)
		s0, s1, s2, s3 = s0.Add(loadPair(a, 3).Mul(u)), s1.Add(loadPair(b, 3).Mul(u)), s2.Add(loadPair(c, 3).Mul(u)), s3.Add(loadPair(d, 3).Mul(u))
		a, b, c, d = unsafe.Add(a, stepBytes/2), unsafe.Add(b, stepBytes/2), unsafe.Add(c, stepBytes/2), unsafe.Add(d, stepBytes/2)
		x = unsafe.Add(x, stepBytes)
	}
	addFour(out, sumF(s0), sumF(s1), sumF(s2), sumF(s3))
}

func loadPair(p pointer, k int) f64x2 { return loadI(unsafe.Add(p, 8*k), 0).ConvertLo2ToFloat64() }

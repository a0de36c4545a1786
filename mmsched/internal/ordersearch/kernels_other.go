//go:build !amd64 || purego

package ordersearch

var (
	placeAll = placeAllPortable
	markSlab = markSlabPortable
)

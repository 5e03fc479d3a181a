// Package filelock keeps two processes from using one file. It imports x/sys.
package filelock

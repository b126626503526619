// Command village writes streetstest.Village to standard output, for the browser's tests.
package main

import (
	"log"
	"os"

	"milkrun/internal/streets/streetstest"
)

func main() {
	if _, err := os.Stdout.Write(streetstest.Village().Bytes()); err != nil {
		log.Fatal(err)
	}
}

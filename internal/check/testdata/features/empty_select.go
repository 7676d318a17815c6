// check: --workload stop:1 => violated deadlock-free

package object

type O struct{}

func (*O) Stop() { select {} }

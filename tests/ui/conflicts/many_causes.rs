// Seven causes: the first five are explained in full.

#[slr::grammar]
enum Many {
    #[rule(A)]
    #[rule(B)]
    #[rule(C)]
    #[rule(D)]
    #[rule(E)]
    #[rule(F)]
    #[rule(G)]
    Start,
    #[rule(A OpA A)]
    #[rule(AtomA)]
    A,
    #[rule(B OpB B)]
    #[rule(AtomB)]
    B,
    #[rule(C OpC C)]
    #[rule(AtomC)]
    C,
    #[rule(D OpD D)]
    #[rule(AtomD)]
    D,
    #[rule(E OpE E)]
    #[rule(AtomE)]
    E,
    #[rule(F OpF F)]
    #[rule(AtomF)]
    F,
    #[rule(G OpG G)]
    #[rule(AtomG)]
    G,
    OpA,
    AtomA,
    OpB,
    AtomB,
    OpC,
    AtomC,
    OpD,
    AtomD,
    OpE,
    AtomE,
    OpF,
    AtomF,
    OpG,
    AtomG,
}

fn main() {}

//! Relations over numbered nodes: their cycles, and sets closed under them.
//!
//! [`Graph::close`] is the `digraph` procedure of DeRemer and Pennello, "Efficient Computation of
//! LALR(1) Look-Ahead Sets" (1982), on Tarjan's components, without recursion.

use crate::TerminalSet;
use crate::sorted::Order;

/// A directed graph whose nodes are `0..len`.
pub struct Graph {
    successors: Box<[Vec<u32>]>,
}

const UNSEEN: u32 = 0;
const PLACED: u32 = u32::MAX;

impl Graph {
    /// A graph of `len` nodes and no edges.
    pub fn new(len: usize) -> Self {
        Self { successors: vec![Vec::new(); len].into() }
    }

    /// Adds an edge.
    #[inline(always)]
    pub fn add(&mut self, from: usize, to: usize) {
        self.successors[from].push(to as u32);
    }

    /// Where the edges from `node` lead.
    pub fn successors(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        self.successors[node].iter().map(|&to| to as usize)
    }

    /// The strongly connected components, each after all those that it reaches.
    pub fn components(&self) -> Vec<Vec<usize>> {
        let mut components = Vec::new();
        let mut low: Box<[u32]> = vec![UNSEEN; self.successors.len()].into();
        let mut open = Vec::new();
        let mut path = Vec::new();
        for root in 0..low.len() {
            if low[root] != UNSEEN {
                continue;
            }
            open.push(root);
            low[root] = 1;
            path.push((root, 0, 1));
            while let Some((node, mut next, depth)) = path.pop() {
                let edges = &*self.successors[node];
                while next < edges.len() && low[edges[next] as usize] != UNSEEN {
                    if low[edges[next] as usize] < low[node] {
                        low[node] = low[edges[next] as usize];
                    }
                    next += 1;
                }
                if next < edges.len() {
                    let child = edges[next] as usize;
                    open.push(child);
                    low[child] = open.len() as u32;
                    path.push((node, next, depth));
                    path.push((child, 0, low[child]));
                } else if low[node] == depth {
                    let component = open.split_off(depth as usize - 1);
                    component.iter().for_each(|&member| low[member] = PLACED);
                    components.push(component);
                }
            }
        }
        components
    }

    /// The components that hold a cycle, each sorted.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let mut cycles = self.components();
        cycles
            .retain(|nodes| nodes.len() > 1 || self.successors(nodes[0]).any(|to| to == nodes[0]));
        cycles.iter_mut().for_each(|nodes| nodes.order());
        cycles.order();
        cycles
    }

    /// Which nodes can be reached from `roots`, themselves included.
    pub fn reachable(&self, roots: impl IntoIterator<Item = usize>) -> Vec<bool> {
        let mut reached = vec![false; self.successors.len()];
        let mut pending: Vec<usize> = roots.into_iter().collect();
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut reached[node], true) {
                pending.extend(self.successors(node));
            }
        }
        reached
    }

    /// Adds to each node's set the sets of all the nodes that it reaches.
    pub fn close(&self, sets: &mut [TerminalSet]) {
        for component in self.components() {
            let leader = component[0];
            let mut union = std::mem::take(&mut sets[leader]);
            for &member in &component {
                if member != leader {
                    union.union_with(&sets[member]);
                }
                for &to in &self.successors[member] {
                    if to as usize != leader {
                        union.union_with(&sets[to as usize]);
                    }
                }
            }
            for &member in &component[1..] {
                sets[member].clone_from(&union);
            }
            sets[leader] = union;
        }
    }
}

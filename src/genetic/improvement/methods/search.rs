//! Local search, the baseline: from the offspring, or from where it last ended.

use super::prelude::*;
use crate::genetic::improvement::local_search::LocalSearch;
use crate::genetic::improvement::offspring::SEARCH;

#[derive(Debug, Clone)]
pub(crate) struct Search;

impl Method for Search {
    fn stage(&self) -> Stage {
        SEARCH
    }

    /// Beside a resumed search it starts low, since a search from an offspring seldom beats going on.
    fn terms(&self) -> Terms {
        Terms { share: 0.05, ..Terms::BASELINE }
    }

    fn is_ready(
        &mut self,
        child: &mut Offspring,
        workspace: &Workspace,
        _: &mut Budget,
    ) -> Resumable<bool> {
        Ok(!(workspace.is_chained(child) && can_resume(workspace)))
    }

    fn apply(
        &mut self,
        child: &mut Offspring,
        workspace: &mut Workspace,
        budget: &mut Budget,
    ) -> Resumable {
        match &mut workspace.pursuit {
            Some(pursuit) => pursuit.improve(child, true, budget),
            None => workspace.mend_around(child, budget, Workspace::search),
        }
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Resume {
    bookmark: Bookmark,
}

impl Method for Resume {
    fn stage(&self) -> Stage {
        let aim = "sets the child aside and goes on from where the last search ended, which pays on a large cover";
        Stage { name: "resumed search", line: "or resume the last search", aim }
    }

    fn terms(&self) -> Terms {
        Terms::BASELINE
    }

    fn is_ready(
        &mut self,
        _: &mut Offspring,
        workspace: &Workspace,
        _: &mut Budget,
    ) -> Resumable<bool> {
        Ok(can_resume(workspace))
    }

    fn apply(
        &mut self,
        child: &mut Offspring,
        workspace: &mut Workspace,
        budget: &mut Budget,
    ) -> Resumable {
        let grid = workspace.instance.grid();
        let (matrix, partial, Some(search)) = workspace.parts() else { return Ok(()) };
        phases!(
            self.bookmark,
            budget,
            { search.improve(matrix, grid, partial, child.random, budget)? },
            { partial.drop_redundant(matrix, budget)? }
        );
        workspace.store(child, self.stage());
        Ok(())
    }
}

fn can_resume(workspace: &Workspace) -> bool {
    workspace.search.as_ref().is_some_and(LocalSearch::can_resume)
}

import { Results, sameModel } from '../../../solver'
import { operationsOn } from '../operation'
import { Queue } from '../queue'
import { ResultsShape } from './results-shape'

export interface ResultsView {
  results: Results
  shape(): Promise<ResultsShape>
}

/** Work on a project's results, done on the results thread. */
export const resultsTask = operationsOn<ResultsView>()

/** The results last looked at. Their surface outlives a reopening, which follows every frame of a run. */
export class ResultsCache {
  private current?: { folder: string; results: Results; kept: { shape?: ResultsShape } }
  private readonly openings = new Queue()

  async get(folder: string): Promise<ResultsView | undefined> {
    return this.current?.folder === folder ? this.view() : this.reopen(folder)
  }

  reopen(folder: string): Promise<ResultsView | undefined> {
    return this.openings.add(async () => {
      const { current } = this
      const results = await Results.open(folder)
      const isSame = results && current && sameModel(results.project, current.results.project)
      this.current = results && { folder, results, kept: isSame ? current.kept : {} }
      return this.view()
    })
  }

  private view(): ResultsView | undefined {
    if (!this.current) return undefined
    const { results, kept } = this.current
    return { results, shape: async () => (kept.shape ??= new ResultsShape(await results.mesh(), results.project)) }
  }
}

export async function runReview(found: any, _s: any, _t: any): Promise<any[]> {
  return found;
}

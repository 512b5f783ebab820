export interface Attempt {
  role: 'guest' | 'reader' | 'editor' | 'admin';
  relation: 'stranger' | 'invited' | 'owner';
  visibility: 'private' | 'team' | 'public';
  state: 'draft' | 'published' | 'archived';
  action: 'read' | 'comment' | 'edit' | 'delete';
}

export function isAllowed({ role, relation, visibility, state, action }: Attempt): boolean {
  const isInCharge = role === 'admin' || relation === 'owner';
  const isShared = visibility === 'public' || (visibility === 'team' && role !== 'guest');
  const canSee = isInCharge || relation === 'invited' || (isShared && state !== 'draft');

  if (action === 'read') return canSee;
  if (action === 'delete') return isInCharge;
  if (!canSee || state === 'archived' || role === 'guest') return false;
  return action === 'comment' || isInCharge || (role === 'editor' && relation === 'invited');
}

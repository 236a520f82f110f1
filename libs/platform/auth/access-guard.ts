import { type CanActivate, type ExecutionContext, createParamDecorator } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Role } from '#contracts';
import { Problem } from '../problem.ts';
import type { Authenticator, Caller } from './authenticator.ts';

/** Who may use a route, beside `admin`, who may use all. */
export type Access = Role[] | 'public';

export const ACCESS = Symbol('access');

/** Everyone inside the insurer. */
export const STAFF: Role[] = ['actuary', 'operator', 'auditor'];

export const isStaff = ({ roles }: Caller): boolean =>
  roles.some((role) => role === 'admin' || STAFF.includes(role));

export function requireRole({ roles }: Caller, access: Role[]): void {
  const allowed: Role[] = [...access, 'admin'];
  if (!roles.some((role) => allowed.includes(role)))
    throw new Problem('forbidden', { code: 'role-required', roles: allowed });
}

export type AuthenticatedRequest = FastifyRequest & { caller: Caller };

/** A route that declares no access is closed to everyone. */
export class AccessGuard implements CanActivate {
  constructor(private readonly authenticator: Authenticator) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const access = Reflect.getMetadata(ACCESS, context.getHandler()) as Access | undefined;
    if (access === undefined) throw new Problem('forbidden', { code: 'route-closed' });
    if (access === 'public') return true;

    const request = context.switchToHttp().getRequest<AuthenticatedRequest>();
    request.caller = await this.authenticator.callerOf(request.headers.authorization);
    requireRole(request.caller, access);
    return true;
  }
}

/** Injects the `Caller`. */
export const Who = createParamDecorator(
  (_data: unknown, context: ExecutionContext) =>
    context.switchToHttp().getRequest<AuthenticatedRequest>().caller,
);
